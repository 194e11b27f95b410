import type { LatticeSettings } from '../pricing/lattice/settings';
import { solveKey } from '../pricing/converged/model-price';
import { hasJumps, type Contract } from '../pricing/model/contract';
import type { Pricing, Task } from './task';

/** A rough idea of a task's work, in multiply-adds: good enough to size batches and to refuse hours of it. */
export interface Cost {
  readonly operations: number;
  /** Work that is done once for all the tasks with the same key. */
  readonly shared?: { readonly key: string; readonly operations: number };
}

const OVERHEAD = 3e4;
const AMERICAN_SOLVE = 2e7;
const PRICES_PER_GREEK = 4;
const PRICES_PER_VOLATILITY = 8;
const SOLVES_PER_BOUNDARY = 30;
const SOLVES_PER_CALIBRATION = 500;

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

function priceCost({ contract, lattice }: Pick<Pricing, 'contract' | 'lattice'>): Cost {
  if (lattice) return { operations: OVERHEAD + latticeOperations(contract, lattice) };
  const operations = OVERHEAD + 2000 * Math.sqrt(contract.jumpIntensity * contract.expiry);
  if (contract.style === 'european') return { operations };
  return { operations, shared: { key: solveKey(contract), operations: AMERICAN_SOLVE } };
}

/** All of a task's work, if it shares none. */
export const fullCost = ({ operations, shared }: Cost): number => operations + (shared?.operations ?? 0);

export function costOf(task: Task): Cost {
  switch (task.kind) {
    case 'price':
      return priceCost(task);
    case 'info':
      return { operations: priceCost(task).operations + AMERICAN_SOLVE };
    case 'greek': {
      const { operations, shared } = priceCost(task);
      return { operations: PRICES_PER_GREEK * operations, shared };
    }
    case 'impliedVolatility': {
      const contract = { ...task.contract, volatility: 0.25 };
      return { operations: PRICES_PER_VOLATILITY * fullCost(priceCost({ ...task, contract })) };
    }
    case 'levels':
      return { operations: AMERICAN_SOLVE };
    case 'boundary':
      return { operations: SOLVES_PER_BOUNDARY * AMERICAN_SOLVE };
    case 'calibration':
      return { operations: SOLVES_PER_CALIBRATION * AMERICAN_SOLVE };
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
