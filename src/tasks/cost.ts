import type { LatticeSettings } from '../pricing/lattice/settings';
import { solveKey } from '../pricing/model-price';
import { hasJumps, type Contract } from '../pricing/model/contract';
import { hasCashDividend } from '../pricing/model/schedule';
import { hasClosedForm } from '../pricing/model/schedule-contract';
import type { PriceProblem } from '../pricing/price';
import { Refusal, show } from '../pricing/refusal';
import { isSecondOrder } from '../pricing/risk/greek-names';
import type { Task } from './task';

/** A rough idea of a task's work, in multiply-adds: good enough to size batches and to refuse hours of it. */
export interface Cost {
  readonly operations: number;
  /** Work that is done once for all the tasks with the same key. */
  readonly shared?: { readonly key: string; readonly operations: number };
}

/** A batch for a worker is about this much work, some tens of milliseconds. A formula of less is a quick one. */
export const BATCH_OPERATIONS = 4e7;
/** About 250,000 American lattice prices at n = 400. */
const MAX_FORMULA_OPERATIONS = 3e12;

/** What any price costs, and what Merton's series adds for each standard deviation of the number of jumps. */
const [ONE_PRICE, SERIES_TERMS] = [5e3, 2e3];
const LATTICE_SET_UP = 3e4;
const NO_JUMP_SOLVE = 2e5;
const FOURIER_TRANSFORM = 3e5;
const AMERICAN_SOLVE = 1e7;
/** What each date of a schedule adds to a solve. */
const SCHEDULE_DATE = 1e6;
const PRICES_PER_GREEK = 4;
const GREEKS_PER_SLOPE = 5;
const PRICES_PER_VOLATILITY = 4;
const READINGS_PER_QUANTILE = 10;
const SOLVES_PER_BOUNDARY = 30;
const SOLVES_PER_FIT = 500;
const [ESTIMATE_SEARCH, ONE_RETURN] = [2e8, 2e4];

function latticeOperations(contract: Contract, { steps, method, reach, spacing }: LatticeSettings): number {
  const { expiry, meanLogJump, jumpVolatility, volatility } = contract;
  const jumps = hasJumps(contract) ? contract.jumpIntensity * expiry : 0;
  const size = jumps > 0 ? Math.hypot(meanLogJump, jumpVolatility) : 0;
  if (method === 'hs' || method === 'hscut') {
    const whole = jumps > 0 ? reach * steps : 1;
    const kept = jumps > 0 ? (2 * jumps * Math.abs(meanLogJump)) / size + 12 * Math.sqrt(jumps) + 3 * reach : 1;
    const levels = method === 'hs' ? whole : Math.min(kept / spacing, whole);
    const columns = method === 'hs' ? steps / 1.5 : Math.min(4 * Math.sqrt(steps), steps / 2);
    return steps * (levels * (contract.style === 'american' ? columns : 2) * (2 * reach + 3) + 200);
  }
  const gap = volatility * Math.sqrt(expiry / steps) * { dai: 2, amin: 1, markov: 1 / 2 }[method];
  if (gap === 0) return 0;
  const spread = Math.sqrt(volatility ** 2 * expiry + jumps * size ** 2);
  const states = (10 * spread) / gap;
  return contract.style === 'american' ? steps * states * ((10 * size) / gap + 50) : 4 * states ** 2;
}

function solveOperations(contract: Contract): number {
  const { schedule } = contract;
  if (schedule?.jumps && hasClosedForm(contract)) return FOURIER_TRANSFORM;
  if (schedule) return AMERICAN_SOLVE + SCHEDULE_DATE * (schedule.events.length + (schedule.jumps?.length ?? 0));
  return hasJumps(contract) ? AMERICAN_SOLVE : NO_JUMP_SOLVE;
}

function priceCost({ contract, lattice }: PriceProblem): Cost {
  if (lattice) return { operations: LATTICE_SET_UP + latticeOperations(contract, lattice) };
  const operations = ONE_PRICE + SERIES_TERMS * Math.sqrt(contract.jumpIntensity * contract.expiry);
  if (hasClosedForm(contract) && !contract.schedule?.jumps) return { operations };
  return { operations, shared: { key: solveKey(contract), operations: solveOperations(contract) } };
}

/** All of a task's work, if it shares none. */
export const fullCost = ({ operations, shared }: Cost): number => operations + (shared?.operations ?? 0);

export function costOf(task: Task): Cost {
  switch (task.kind) {
    case 'price':
      return priceCost(task);
    case 'info':
      return { ...priceCost({ ...task, lattice: null }), operations: priceCost(task).operations };
    case 'greek': {
      const { operations, shared } = priceCost(task);
      return { operations: PRICES_PER_GREEK * (isSecondOrder(task.greek) ? GREEKS_PER_SLOPE : 1) * operations, shared };
    }
    case 'impliedVolatility': {
      const contract = { ...task.contract, volatility: 0.25 };
      return { operations: PRICES_PER_VOLATILITY * fullCost(priceCost({ ...task, contract })) };
    }
    case 'probability': {
      const { contract, event } = task;
      const operations = (event === 'quantile' ? READINGS_PER_QUANTILE : 1) * ONE_PRICE;
      if (!hasCashDividend(contract.schedule)) return { operations };
      return { operations, shared: { key: solveKey(contract), operations: solveOperations(contract) } };
    }
    case 'levels':
      return { operations: AMERICAN_SOLVE };
    case 'boundary':
      return { operations: SOLVES_PER_BOUNDARY * AMERICAN_SOLVE };
    case 'calibration':
    case 'fit':
    case 'fitQuotes':
      return { operations: SOLVES_PER_FIT * AMERICAN_SOLVE };
    case 'estimate':
      return { operations: ESTIMATE_SEARCH + ONE_RETURN * task.history.logReturns.length };
    case 'book':
      return { operations: task.positions.length * AMERICAN_SOLVE };
    case 'block':
    case 'bookBlock':
      return { operations: task.operations };
  }
}

/** Sums the costs of tasks, counting shared work once. */
export class CostTally {
  total = 0;
  private readonly counted = new Set<string>();

  /** What `cost` would add. */
  extra({ operations, shared }: Cost): number {
    return operations + (shared && !this.counted.has(shared.key) ? shared.operations : 0);
  }

  add(cost: Cost): void {
    this.total += this.extra(cost);
    if (cost.shared) this.counted.add(cost.shared.key);
  }
}

/** Refuses at once a formula that would run for hours. */
export function checkFormulaWork(operations: number, cells: number): void {
  if (operations <= MAX_FORMULA_OPERATIONS) return;
  throw new Refusal(
    `These ${cells} cells are too much work for one formula: about ${show(operations / MAX_FORMULA_OPERATIONS, 2)} ` +
      'times the limit. Use fewer cells, or with n fewer steps, or leave n out.',
  );
}
