/** The law of the spot at a date, as a curve to draw. */
import type { AddIn } from '../../functions/add-in';
import type { Contract } from '../../pricing/model/contract';
import { normalDensity, normalDistribution } from '../../pricing/model/normal';
import { logVariance } from '../../pricing/model/periods';
import { forwardPrice } from '../../pricing/model/schedule-forward';
import { inOrder } from '../../workbook/call';
import { resultOf } from '../evaluate';
import { evenlySpaced } from '../grid/specification';
import { MARKET_INPUTS, optionRows, valuesOf, type Inputs } from '../inputs';
import { scheduleTable } from '../schedule-text';

/** The probability that is left out of the curve on either side, and outside the likely range. */
const [UNDRAWN, UNLIKELY] = [0.004, 0.05];
const POINTS = 201;

export interface Distribution {
  readonly spots: number[];
  /** Null where there is none, as on a spot that has a probability of its own. */
  readonly densities: (number | null)[];
  /** The spot ends between these nine times in ten. */
  readonly likely: readonly number[];
}

/** Undefined if the spot has no spread to draw. */
export async function distributionOf(
  addIn: AddIn,
  inputs: Inputs,
  signal: AbortSignal,
): Promise<Distribution | undefined> {
  const market = {
    ...valuesOf(inputs, MARKET_INPUTS),
    options: optionRows(inputs),
    schedule: inputs.schedule && scheduleTable(inputs.schedule),
  };
  async function ask(event: string, levels: readonly number[]) {
    const args = inOrder<unknown>('JDPROB', { ...market, event, level: [levels] });
    const [cells] = await resultOf(addIn, { name: 'JDPROB', args }, signal);
    return cells.map((cell) => (typeof cell === 'number' ? cell : null));
  }
  const quantiles = await ask('quantile', [UNDRAWN, 1 - UNDRAWN, UNLIKELY, 1 - UNLIKELY]);
  const [low, high, ...likely] = quantiles.map((spot) => spot ?? NaN);
  if (!(high > low)) return undefined;
  const spots = evenlySpaced(low, high, POINTS).filter((spot) => spot > 0);
  return { spots, densities: await ask('density', spots), likely };
}

/** The Black-Scholes law with a contract's forward, and with its variance of the log return. */
export function lognormalOf(contract: Contract) {
  const forward = forwardPrice(contract, contract.expiry);
  const deviation = Math.sqrt(logVariance(contract));
  const score = (spot: number) => Math.log(spot / forward) / deviation + deviation / 2;
  return {
    forward,
    volatility: deviation / Math.sqrt(contract.expiry),
    below: (spot: number) => normalDistribution(score(spot)),
    above: (spot: number) => normalDistribution(-score(spot)),
    density: (spot: number) => normalDensity(score(spot)) / (spot * deviation),
  };
}
