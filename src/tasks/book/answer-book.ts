import { attempt, Refusal } from '../../pricing/refusal';
import type { Greek } from '../../pricing/risk/greek-names';
import type { Work } from '../../pricing/work';
import { Answers, type Result } from '../spill/answers';
import type { BlockAnswer } from '../spill/types';
import { checkPosition } from '../validation/book';
import { DAYS_PER_YEAR } from '../validation/dates';
import type { PositionInput } from '../validation/inputs';
import { bookTailRisk } from './answer-tail';
import { holdingResults } from './holding';
import { isTailOutput } from './types';
import type { Book, BookAnswer, BookBlock, BookOutput, BookScenario, SpotScenarios, TailOutput } from './types';

/** What is summed over the positions for an output. */
export function greekOf(output: Exclude<BookOutput, TailOutput>): Greek {
  return output === 'value' || output === 'pnl' ? 'price' : output;
}

/** What one position adds to the book in each of the scenarios. */
function* positionResults(position: PositionInput, book: Book, scenarioSet: SpotScenarios): Work<Result[]> {
  const { greek, shifts, spotShifts } = scenarioSet;
  const holding = attempt(() => checkPosition(position, book, shifts));
  if (holding instanceof Refusal) return Array.from(spotShifts, () => holding);
  const spots = spotShifts.map((shift) => holding.spot * (1 + shift));
  const passage = { years: (shifts.days ?? 0) / DAYS_PER_YEAR, paysDividends: book.options?.dividends === 'paid' };
  return yield* holdingResults(greek, holding, spots, passage);
}

export function* answerBookBlock(block: BookBlock): Work<BlockAnswer> {
  const answers = new Answers(block.cells);
  const scenarios = block.cells / block.positions.length;
  let offset = 0;
  // One market at a time, since neighbouring positions share its solve.
  for (const scenarioSet of block.scenarioSets) {
    for (const [i, position] of block.positions.entries()) {
      const results = yield* positionResults(position, block, scenarioSet);
      results.forEach((result, k) => answers.set(i * scenarios + offset + k, result));
      yield;
    }
    offset += scenarioSet.spotShifts.length;
  }
  return answers;
}

export function* answerBook(task: Book & BookScenario): Work<BookAnswer> {
  if (isTailOutput(task.output)) {
    const tail = yield* bookTailRisk(task, task.shifts ?? {});
    return { total: tail[task.output], shares: [], tail };
  }
  const greek = greekOf(task.output);
  function* valueOf(position: PositionInput, { S = 0, ...shifts }: BookScenario['shifts'] = {}): Work<number> {
    const scenarioSet = { greek, shifts, spotShifts: Float64Array.of(S) };
    const [result] = yield* positionResults(position, task, scenarioSet);
    if (result instanceof Refusal) throw result;
    return result;
  }
  const shares: BookAnswer['shares'][number][] = [];
  for (const position of task.positions) {
    const expiry = checkPosition(position, task).pricing?.contract.expiry;
    const shifted = yield* valueOf(position, task.shifts);
    const unshifted = task.output === 'pnl' ? yield* valueOf(position) : 0;
    shares.push({ row: position.row ?? shares.length + 1, value: shifted - unshifted, expiry });
    yield;
  }
  return { total: shares.reduce((sum, { value }) => sum + value, 0), shares };
}
