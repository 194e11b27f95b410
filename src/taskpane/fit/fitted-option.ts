import type { FittedExpiry } from '../../pricing/fitting/fit-types';
import { addressOf } from '../../workbook/address';
import { isMarketOption, type Option } from '../../workbook/input-block';
import { STARTING_INPUTS, type GridStart } from '../inputs';
import { smileQuotes } from './plots';
import type { Fitted } from './use-fit';

/** The option that a price or a grid starts from: the put at the strike nearest the spot. */
export function sampleOption({ fit }: Fitted, expiry: FittedExpiry) {
  const strikes = smileQuotes(fit, expiry).map(({ K }) => K);
  const K = strikes.sort((a, b) => Math.abs(a - fit.S) - Math.abs(b - fit.S))[0];
  return { type: 'put', K, T: expiry.when };
}

export const optionsOf = ({ market }: Fitted): Option[] => Object.entries(market.options) as Option[];

export function gridStartOf(fitted: Fitted, expiry: FittedExpiry): GridStart {
  const { reading, market, fit } = fitted;
  const { S, lambda, gamma, delta, schedule } = fit;
  const { today, mean = 'gamma' } = market.options;
  const others = optionsOf(fitted).filter((option) => isMarketOption(option) && !['mean', 'today'].includes(option[0]));
  return {
    source: `the fit of ${addressOf(reading.table.sheet, reading.table.area)}`,
    inputs: {
      ...STARTING_INPUTS,
      ...sampleOption(fitted, expiry),
      ...{ style: market.style, S, r: market.r, sigma: 0, q: 0, lambda, gamma, delta, today, schedule },
      options: [['mean', mean], ...others],
    },
  };
}
