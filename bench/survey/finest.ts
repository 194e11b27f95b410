import { intrinsicValue } from '../../src/pricing/model/contract';
import { modelPrice } from '../../src/pricing/model-price';
import { PAYOFFS } from '../../src/pricing/payoff';
import { readValue } from '../../src/pricing/rollback/profile';
import { readLevel } from '../../src/pricing/rollback/refinement/levels';
import { problemOf, solveFor, solveTo } from '../../src/pricing/rollback/refinement/solves';
import { finish } from '../../src/pricing/work';
import { priceTask } from '../../src/tasks/validation/tasks';
import type { Option } from './markets';

/** The price at the rollback's last cheap level, or at one more than the price itself took. */
export function finestPrice(option: Option): number {
  const { contract } = priceTask(option as Parameters<typeof priceTask>[0]);
  const { price, method } = finish(modelPrice(contract));
  if (method !== 'rollback' && method !== 'pide') return price;
  const { unit, putSpot } = PAYOFFS[contract.type];
  const spot = putSpot(contract.spot, contract.strike);
  const solve = finish(solveFor(problemOf(contract), spot));
  const level = Math.min(Math.max(solve.lastCheap, solve.profiles.length), solve.lastLevel);
  finish(solveTo(solve, level));
  const held = unit(contract.spot, contract.strike) * readLevel(solve, level, spot, readValue).value;
  return Math.max(held, contract.style === 'american' ? intrinsicValue(contract) : 0);
}
