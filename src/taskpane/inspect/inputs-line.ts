import type { Contract } from '../../pricing/model/contract';
import { kindReplacing, KINDS } from '../../pricing/model/schedule-kinds';
import { show } from '../../pricing/refusal';
import { isDate, showTime, timeOfExpiry } from '../../tasks/validation/dates';
import { MARKET_INPUTS, optionRows, optionsText, timeOptionsOf, type Inputs } from '../inputs';

type MarketInput = (typeof MARKET_INPUTS)[number];

const withShift = (text: string, shift: number) =>
  shift === 0 ? text : `${text} ${shift > 0 ? '+' : '−'} ${show(Math.abs(shift), 6)}`;

function valueText(name: MarketInput, contract: Contract, inputs: Inputs): string {
  if (name === 'T' && isDate(inputs.T)) {
    return `${showTime(timeOfExpiry(inputs.T, timeOptionsOf(inputs)))} (${show(contract.expiry, 4)} years)`;
  }
  if (name === 'q' && contract.futures) return 'as r';
  const kind = kindReplacing(name);
  if (!kind) return show(inputs[name], 6);
  const { field } = KINDS[kind];
  if (field === 'jumps') {
    return inputs.schedule?.some((row) => row.kind === kind)
      ? withShift('by date', inputs[name])
      : show(inputs[name], 6);
  }
  // The contract has the figure in use: an implied sigma, or the quote of a curve that is level up to expiry.
  return contract.schedule?.[field] ? withShift('curve', contract[field]) : show(contract[field], 6);
}

/** A contract's inputs and options, in a line. */
export function inputsLine(contract: Contract, inputs: Inputs, names: readonly MarketInput[] = MARKET_INPUTS): string {
  const market = names.map((name) => `${name}\u00a0${valueText(name, contract, inputs)}`);
  return [...market, optionsText(optionRows(inputs))].filter(Boolean).join(', ');
}
