import type { Contract } from '../../pricing/model/contract';
import { show } from '../../pricing/refusal';
import { isDate, showTime } from '../../tasks/validation/dates';
import { CURVE_OF, MARKET_INPUTS, optionRows, optionsText, type Inputs } from '../inputs';

type MarketInput = (typeof MARKET_INPUTS)[number];

function valueText(name: MarketInput, contract: Contract, inputs: Inputs): string {
  if (name === 'T' && isDate(inputs.T)) return `${showTime(inputs.T)} (${show(contract.expiry, 4)} years)`;
  if (name !== 'r' && name !== 'q' && name !== 'sigma') return show(inputs[name], 6);
  // The contract has the figure in use: an implied sigma, or the quote of a curve that is level up to expiry.
  const value = contract[CURVE_OF[name]];
  if (!contract.schedule?.[CURVE_OF[name]]) return show(value, 6);
  return value === 0 ? 'curve' : `curve ${value > 0 ? '+' : '−'} ${show(Math.abs(value), 6)}`;
}

/** A contract's inputs and options, in a line. */
export function inputsLine(contract: Contract, inputs: Inputs): string {
  const market = MARKET_INPUTS.map((name) => `${name}\u00a0${valueText(name, contract, inputs)}`);
  return [...market, optionsText(optionRows(inputs))].filter(Boolean).join(', ');
}
