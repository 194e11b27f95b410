import { fitChain } from '../../../src/pricing/fitting/chain-fit/fit-chain';
import { finish } from '../../../src/pricing/work';
import { fitTask } from '../../../src/tasks/validation/fit';
import { priceContract } from '../../../src/pricing/price';
import { priceTask } from '../../../src/tasks/validation/tasks';
import { TRUTH } from './synthetic';

export const fit = (quotes, changes = {}) =>
  finish(fitChain(finish(fitTask({ quotes, S: TRUTH.S, r: TRUTH.r, ...changes }))));

/** With the jumps held there is no search, so a test of anything else is quick. */
export const JUMPS = { lambda: TRUTH.lambda, gamma: TRUTH.gamma, delta: TRUTH.delta };

export const fitHeld = (quotes, changes: Record<string, unknown> = {}) =>
  fit(quotes, { ...changes, options: { ...JUMPS, ...(changes.options as object) } });

/** What JDPRICE gives for one of the fit's quotes. */
export function reprice(result, { type, K, T }, terms = {}) {
  const { S, lambda, gamma, delta, schedule } = result;
  const input = { type, S, K, T, r: TRUTH.r, sigma: 0, lambda, gamma, delta, schedule, ...terms };
  return finish(priceContract(priceTask(input))).price;
}

export const valuesOf = ({ schedule }, kind) => schedule.filter((row) => row.kind === kind).map(({ value }) => value);

export const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
