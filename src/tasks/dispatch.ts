import { levelDistribution } from '../pricing/lattice/cut/level-distribution';
import { exerciseBoundary } from '../pricing/exercise-boundary';
import { overflow } from '../pricing/refusal';
import { estimate } from '../pricing/estimation/estimate';
import { calibrate } from '../pricing/fitting/calibration';
import { impliedVolatility } from '../pricing/risk/implied-volatility';
import { greek } from '../pricing/risk/greek';
import { fitModel, priceQuotes } from '../pricing/fitting/chain-fit/fit-chain';
import { answerBook, answerBookBlock } from './book/answer-book';
import { answerBlock } from './spill/answer-block';
import type { Answer, Task, TaskKind } from './task';
import { probability } from '../pricing/probability';
import { priceContract } from '../pricing/price';
import { priceAgainstModel } from '../pricing/risk/lattice-error';
import type { Work } from '../pricing/work';

function* answer(task: Task): Work<Answer> {
  switch (task.kind) {
    case 'price':
      return yield* priceContract(task);
    case 'info': {
      const valuation = yield* priceAgainstModel(task);
      return task.warning ? { ...valuation, warnings: [task.warning, ...valuation.warnings] } : valuation;
    }
    case 'greek':
      return yield* greek(task.greek, task);
    case 'impliedVolatility':
      return yield* impliedVolatility(task);
    case 'probability':
      return yield* probability(task);
    case 'levels':
      return task.lattice && (yield* levelDistribution(task.contract, task.lattice));
    case 'boundary':
      return yield* exerciseBoundary(task.contract, task.points);
    case 'calibration':
      return yield* calibrate(task);
    case 'fit':
      return yield* fitModel(task);
    case 'fitQuotes':
      return yield* priceQuotes(task.problem, task.fit);
    case 'estimate':
      return yield* estimate(task);
    case 'block':
      return yield* answerBlock(task);
    case 'book':
      return yield* answerBook(task);
    case 'bookBlock':
      return yield* answerBookBlock(task);
  }
}

function isFinite(result: unknown): boolean {
  if (typeof result === 'number') return Number.isFinite(result);
  if (result instanceof Float64Array) return result.every(Number.isFinite);
  return typeof result !== 'object' || result === null || Object.values(result).every(isFinite);
}

/** Answers a task, or throws a `Refusal`. No answer holds a NaN or an Infinity. */
export function* perform<Kind extends TaskKind>(task: Task<Kind> & { kind: Kind }): Work<Answer<Kind>> {
  const result = yield* answer(task as Task);
  // A block has checked its own cells.
  if ('cells' in task || isFinite(result)) return result;
  throw overflow();
}
