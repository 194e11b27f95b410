import { attempt, Refusal } from '../../pricing/refusal';
import type { Greek } from '../../pricing/risk/greek-names';
import type { Work } from '../../pricing/work';
import { greekOf } from '../../tasks/book/answer-book';
import {
  BOOK_OUTPUTS,
  isTailOutput,
  SHIFTED_INPUTS,
  type BookScenario,
  type ShiftedInput,
  type Shifts,
  type TailOutput,
} from '../../tasks/book/types';
import { checkShift } from '../../tasks/validation/book';
import { oneOf } from '../../tasks/validation/check';
import type { Arguments } from '../arguments';
import { isSingle } from '../broadcast';
import { isBlank, mayBeBlank } from '../reading/cells';
import { CELLS_PER_PAUSE } from './plan';

/** An input that is shifted, and the argument that holds its shifts. */
export interface Axis {
  readonly input: ShiftedInput;
  readonly argument: string;
}

const rangeOf = (args: Arguments, name: string) => args.ranges[args.names.indexOf(name)];

export function readAxes(args: Arguments): Axis[] {
  const axes = [1, 2].flatMap((number): Axis[] => {
    const [name, argument] = [`input${number}`, `shifts${number}`];
    if (!isSingle(rangeOf(args, name))) throw new Refusal(`${name} is a range. Name one input, such as "S".`);
    const input = args.input(name, 0);
    if (input !== undefined) return [{ input: oneOf(name, input, SHIFTED_INPUTS), argument }];
    if (rangeOf(args, argument).every((cells) => cells.every(mayBeBlank))) return [];
    throw new Refusal(`${argument} is given without ${name}. Name the input that it moves, such as "S".`);
  });
  if (axes.length < 2 || axes[0].input !== axes[1].input) return axes;
  throw new Refusal(`input1 and input2 are both ${axes[0].input}. Name two different inputs.`);
}

/** The scenario of one cell. Null under a blank cell of a range. */
export function scenarioAt(args: Arguments, axes: readonly Axis[], index: number): Required<BookScenario> | null {
  if (!isSingle(rangeOf(args, 'output')) && mayBeBlank(args.cell('output', index))) return null;
  const shifts: Partial<Record<ShiftedInput, number>> = {};
  for (const { input, argument } of axes) {
    if (!isSingle(rangeOf(args, argument)) && isBlank(args.cell(argument, index))) return null;
    const shift = checkShift(input, args.input(argument, index) ?? 0);
    if (shift !== 0) shifts[input] = shift;
  }
  return { output: oneOf('output', args.input('output', index), BOOK_OUTPUTS), shifts };
}

/** The distinct scenarios of one market, by their spot shift. */
export interface ScenarioSet {
  readonly greek: Greek;
  readonly shifts: Omit<Shifts, 'S'>;
  readonly numbers: Map<number, number>;
}

/** A sum: its scenario, and the one that is taken from it for a P&L. Or one figure of a scenario's tail risk. */
type Cell = { readonly own: number; readonly base?: number } | { readonly tail: number; readonly output: TailOutput };

/** A grid's distinct scenarios, numbered from 0. Those of tail risk are numbered apart. */
export interface Scenarios {
  readonly count: number;
  readonly sets: readonly ScenarioSet[];
  readonly tails: readonly Shifts[];
  readonly cells: readonly (Cell | Refusal | null)[];
}

export function* readScenarios(args: Arguments, axes: readonly Axis[]): Work<Scenarios> {
  const sets = new Map<string, ScenarioSet>();
  let count = 0;
  function numberOf(greek: Greek, { S = 0, ...shifts }: Shifts): number {
    const key = `${greek} ${JSON.stringify(shifts)}`;
    const set = sets.get(key) ?? { greek, shifts, numbers: new Map<number, number>() };
    sets.set(key, set);
    if (!set.numbers.has(S)) set.numbers.set(S, count++);
    return set.numbers.get(S) as number;
  }
  const tails = new Map<string, { readonly number: number; readonly shifts: Shifts }>();
  function cellOf({ output, shifts }: Required<BookScenario>): Cell {
    if (!isTailOutput(output)) {
      return { own: numberOf(greekOf(output), shifts), base: output === 'pnl' ? numberOf('price', {}) : undefined };
    }
    const key = JSON.stringify(shifts);
    const tail = tails.get(key) ?? { number: tails.size, shifts };
    tails.set(key, tail);
    return { tail: tail.number, output };
  }
  const cells: Scenarios['cells'][number][] = [];
  for (let index = 0; index < args.count; index++) {
    const scenario = attempt(() => scenarioAt(args, axes, index));
    cells.push(!scenario || scenario instanceof Refusal ? scenario : cellOf(scenario));
    if ((index + 1) % (CELLS_PER_PAUSE / 4) === 0) yield;
  }
  return { count, sets: [...sets.values()], tails: Array.from(tails.values(), ({ shifts }) => shifts), cells };
}
