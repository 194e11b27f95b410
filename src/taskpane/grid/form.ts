import { INPUT_NAMES, optionsText, tidy, type InputName, type Inputs, type NumericInput } from '../inputs';
import type { Destination } from '../../workbook/layout';
import type { Output } from './specification';

export type Fields = Readonly<Record<InputName | 'options', string>>;

export interface AxisForm {
  readonly input: NumericInput;
  readonly from: string;
  readonly to: string;
  readonly points: string;
}

/** The grid builder's form, as typed. */
export interface GridForm {
  /** The cell that it started from. */
  readonly source?: string;
  readonly fields: Fields;
  readonly rows: AxisForm;
  readonly columns?: AxisForm;
  readonly output: Output;
  readonly destination: Destination;
}

const scaled = (low: number, high: number) => (value: number) => [low * value, high * value];
const shifted = (reach: number) => (value: number) => [value - reach, value + reach];
const volatilities = (value: number) => scaled(0.5, 1.5)(value || 0.2);

/** A range worth looking at, round the value that an input has. */
const RANGES: Record<NumericInput, (value: number) => number[]> = {
  S: scaled(0.8, 1.2),
  K: scaled(0.8, 1.2),
  r: shifted(0.02),
  q: shifted(0.02),
  sigma: volatilities,
  delta: volatilities,
  lambda: (value) => [0, 2 * (value || 1)],
  gamma: shifted(0.1),
  T: (value) => scaled(0.2, 1.2)(value || 1),
  n: () => [100, 700],
};

/** An axis over `input`. It reaches one significant digit either side of its middle, so that its steps are round. */
export function suggestedAxis(input: NumericInput, value: number, points: string): AxisForm {
  const [low, high] = RANGES[input](value);
  const half = tidy((high - low) / 2);
  const unit = 10 ** Math.floor(Math.log10(half));
  const reach = Math.floor(tidy(half / unit)) * unit;
  const middle = (Math.round((10 * (low + half)) / unit) * unit) / 10;
  const [from, to] = [middle - reach, middle + reach].map((end) => String(tidy(end, reach)));
  return { input, from, to, points };
}

export function formFrom(inputs: Inputs, source?: string): GridForm {
  const typed = Object.fromEntries(INPUT_NAMES.map((name) => [name, String(inputs[name])]));
  return {
    source,
    fields: { ...(typed as Record<InputName, string>), options: optionsText(inputs) },
    rows: suggestedAxis('S', inputs.S, '21'),
    columns: suggestedAxis('sigma', inputs.sigma, '11'),
    output: 'price',
    destination: 'new sheet',
  };
}
