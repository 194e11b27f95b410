/** Cuts a book's grid into blocks: some positions, under some scenarios. */
import { MAX_OPERATIONS } from '../../pricing/limits';
import type { SpotScenarios } from '../../tasks/book/types';
import { checkFormulaWork, type Cost } from '../../tasks/cost';
import type { Scenarios } from './book-scenarios';
import { cutIntoBlocks } from './blocks';
import { BLOCK_CELLS, BLOCK_OPERATIONS } from './plan';

export interface BookPiece {
  /** Indices into the book. Pieces with the same positions share this array. */
  readonly positions: Int32Array;
  readonly scenarioSets: readonly SpotScenarios[];
  /** The number of each scenario of those sets, in order. */
  readonly scenarios: readonly number[];
  readonly operations: number;
}

/** Checking a position under a market's shifts costs about this much. */
const POSITION_OPERATIONS = 3e4;

function slicesOf({ sets }: Scenarios, most: number) {
  return sets.flatMap(({ greek, shifts, numbers }) => {
    const [spots, all] = [Float64Array.from(numbers.keys()), [...numbers.values()]];
    return Array.from({ length: Math.ceil(all.length / most) }, (_, i) => ({
      set: { greek, shifts, spotShifts: spots.slice(i * most, (i + 1) * most) },
      scenarios: all.slice(i * most, (i + 1) * most),
    }));
  });
}

/** Positions that share a solve, together. */
function groupsOf(costs: readonly Cost[]): number[][] {
  const groups = new Map<string | number, number[]>();
  costs.forEach(({ shared }, index) => {
    const key = shared?.key ?? index;
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  });
  return [...groups.values()];
}

/** `costs` are those of each position's price. Refuses a grid that is too much work. */
export function* cutBook(costs: readonly Cost[], scenarios: Scenarios, cells: number): Generator<BookPiece> {
  if (scenarios.count === 0) return;
  const dearest = costs.reduce((most, { operations }) => Math.max(most, operations), 1);
  const slices = slicesOf(scenarios, Math.min(Math.ceil(BLOCK_OPERATIONS / dearest), BLOCK_CELLS));
  const spots = scenarios.count / slices.length;
  const groups = groupsOf(costs);
  const starts = new Int32Array(groups.length + 1);
  groups.forEach((group, i) => (starts[i + 1] = starts[i] + group.length));
  const groupCosts = groups.map(([first]) => {
    const { operations, shared } = costs[first];
    return {
      perCell: POSITION_OPERATIONS + spots * Math.min(operations, MAX_OPERATIONS),
      shared: shared?.operations ?? 0,
    };
  });
  const chunks = [...cutIntoBlocks({ indices: Int32Array.from(groups.flat()), starts }, groupCosts)];
  checkFormulaWork(slices.length * chunks.reduce((sum, { operations }) => sum + operations, 0), cells);

  for (const { indices, operations } of chunks) {
    const together = Math.ceil(BLOCK_OPERATIONS / operations);
    for (let from = 0; from < slices.length; from += together) {
      const taken = slices.slice(from, from + together);
      yield {
        positions: indices,
        scenarioSets: taken.map(({ set }) => set),
        scenarios: taken.flatMap((slice) => slice.scenarios),
        operations: taken.length * operations,
      };
    }
  }
}
