import { INPUT_NAMES, type InputName, type Inputs, type NumericInput } from '../../inputs';
import { timeText } from '../../schedule-text';
import { sharedFields, type GridForm, type SharedFields } from '../form';
import type { ContractOutput } from '../specification';
import { hasRowsFor, suggestedAxis } from './suggested-axis';

export type ContractFields = SharedFields & Readonly<Record<InputName, string>>;

export interface ContractForm extends GridForm<NumericInput, ContractOutput> {
  /** The cell or the fit that it started from. */
  readonly source?: string;
  readonly fields: ContractFields;
}

export function contractForm(inputs: Inputs, source?: string): ContractForm {
  const typed = Object.fromEntries(INPUT_NAMES.map((name) => [name, String(inputs[name])]));
  const fields = { ...(typed as Record<InputName, string>), T: timeText(inputs.T), ...sharedFields(inputs) };
  return {
    source,
    fields,
    rows: suggestedAxis('S', fields, '21'),
    // Beside jumps by date, sigma is a small part of the market's volatility.
    columns: hasRowsFor('lambda', fields) ? suggestedAxis('T', fields, '6') : suggestedAxis('sigma', fields, '11'),
    output: 'price',
    destination: 'new sheet',
  };
}
