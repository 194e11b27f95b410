import { correctionsText } from '../../functions/reading/chain/roles';
import { addressOf } from '../../workbook/address';
import { isMarketOption, type Option } from '../../workbook/input-block';
import { STARTING_INPUTS, type GridStart } from '../inputs';
import { nearestQuote, type Smile } from './result/smiles';
import type { Fitted } from './use-fit';

/** The option that a price or a grid starts from: the put at the strike nearest the spot. */
export function sampleOption({ fit }: Fitted, smile: Smile) {
  return { type: 'put', K: nearestQuote(smile, fit.S).K, T: smile.when };
}

/** The smile that is shown at first. */
export const middleSmile = ({ smiles }: Fitted): number => smiles.length >> 1;

export const chainAddress = ({ reading: { table } }: Fitted): string => addressOf(table.sheet, table.area);

export function optionsOf({ market, reading }: Fitted): Option[] {
  const columns = correctionsText(reading.corrections);
  return Object.entries({ ...market.options, ...(columns && { columns }) });
}

export function gridStartOf(fitted: Fitted, smile: Smile): GridStart {
  const { market, fit } = fitted;
  const { S, lambda, gamma, delta, schedule } = fit;
  const { today, mean = 'gamma' } = market.options;
  const others = optionsOf(fitted).filter((option) => isMarketOption(option) && !['mean', 'today'].includes(option[0]));
  return {
    source: `the fit of ${chainAddress(fitted)}`,
    inputs: {
      ...STARTING_INPUTS,
      ...sampleOption(fitted, smile),
      ...{ style: market.style, S, r: market.r, sigma: 0, q: 0, lambda, gamma, delta, today, schedule },
      options: [['mean', mean], ...others],
    },
  };
}
