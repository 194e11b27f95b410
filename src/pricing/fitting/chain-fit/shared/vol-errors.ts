import { europeanPricer } from '../../../european/merton';
import { blackVolatility } from '../../../risk/implied-volatility/black';
import { pacer, type Work } from '../../../work';
import type { Dynamics } from '../../search/parameters';
import type { Smile } from '../quotes/expiries';

/** A smile, or a sample of one. */
export interface WeightedSmile extends Smile {
  /** Multiplies each squared error. Above 1 where the options are a sample. */
  readonly weight?: number;
}

/** What a price and its volatility cost with few jumps, in multiply-adds. */
const OPERATIONS_PER_QUOTE = 500;
/** The σ·√T of a price that is its upper bound to the last digit. */
const MAX_DEVIATION = 17;
/** Shared by all calls, since most smiles are too small to pause in. */
const due = pacer();

/** The model's volatility less the market's for each option, where diffusion and earnings total `variance` by expiry. */
export function* volErrors({ expiry, options }: Smile, jumps: Dynamics, variance: number): Work<number[]> {
  const { time, forward } = expiry;
  const { jumpIntensity, meanLogJump, jumpVolatility } = jumps;
  const volatility = Math.sqrt(variance / time);
  const [put, call] = (['put', 'call'] as const).map((type) =>
    europeanPricer({
      type,
      rate: 0,
      dividendYield: 0,
      expiry: time,
      volatility,
      jumpIntensity,
      meanLogJump,
      jumpVolatility,
    }),
  );
  const root = Math.sqrt(time);
  const errors: number[] = [];
  for (const option of options) {
    const strike = option.strike / forward;
    const timeValue = (strike < 1 ? put : call).price(1, strike);
    const deviation =
      blackVolatility(strike < 1 ? 'put' : 'call', 1, strike, timeValue) ||
      (timeValue < Math.min(strike, 1) / 2 ? 0 : MAX_DEVIATION);
    errors.push(deviation / root - option.vol);
    if (due(OPERATIONS_PER_QUOTE * Math.sqrt(1 + jumpIntensity * time))) yield;
  }
  return errors;
}
