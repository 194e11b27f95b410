/** The library's functions of one contract. */
import type { BoundaryPoint } from '../pricing/exercise-boundary';
import { MODEL_PARAMETERS } from '../pricing/fitting/types';
import type { Valuation } from '../pricing/valuation';
import { finish } from '../pricing/work';
import { perform } from '../tasks/dispatch';
import * as tasks from '../tasks/validation/tasks';
import type { BoundaryInput, GreekInput, ImpliedVolatilityInput, PriceInput, ProbabilityInput } from './inputs';
import { withSerials } from './times';

export const TERMS = ['type', 'S', 'K', 'r', 'T', 'style', 'q'];
export const CONTRACT = [...TERMS, ...MODEL_PARAMETERS, 'n'];
const PRICE = [...CONTRACT, 'options', 'schedule'];
const without = (names: string[], ...dropped: string[]) => names.filter((name) => !dropped.includes(name));

/** The builders validate whatever they are given. */
const named = (input: object, names: string[]) => withSerials(input, names) as never;

/** JDPRICE */
export function price(input: PriceInput): number {
  return finish(perform(tasks.priceTask(named(input, PRICE)))).price;
}

/** JDINFO */
export function info(input: PriceInput): Valuation {
  return finish(perform(tasks.infoTask(named(input, PRICE))));
}

/** JDGREEK */
export function greek(input: GreekInput): number {
  return finish(perform(tasks.greekTask(named(input, ['greek', ...PRICE]))));
}

/** JDIMPLIEDVOL */
export function impliedVol(input: ImpliedVolatilityInput): number {
  return finish(perform(tasks.impliedVolatilityTask(named(input, ['price', ...without(PRICE, 'sigma')]))));
}

/** JDPROB */
export function probability(input: ProbabilityInput): number {
  const names = ['event', 'level', ...without(PRICE, 'type', 'K', 'style', 'n')];
  return finish(perform(tasks.probabilityTask(named(input, names))));
}

/** JDBOUNDARY */
export function boundary(input: BoundaryInput): BoundaryPoint[] {
  return finish(perform(tasks.boundaryTask(named(input, [...without(PRICE, 'S', 'style', 'n'), 'points']))));
}
