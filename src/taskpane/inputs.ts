import { showTime, type TimeOptions } from '../tasks/validation/dates';
import type { ScheduleRow } from '../tasks/validation/inputs';
import type { PriceInput, PricingOptions } from '../tasks/validation/tasks';
import type { Option } from '../workbook/input-block';

export const MARKET_INPUTS = ['S', 'K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T', 'q'] as const;
export const NUMERIC_INPUTS = [...MARKET_INPUTS, 'n'] as const;
export const INPUT_NAMES = ['type', 'style', ...NUMERIC_INPUTS] as const;

export type NumericInput = (typeof NUMERIC_INPUTS)[number];
export type InputName = (typeof INPUT_NAMES)[number];

/** What holds for a whole formula, be it of one contract or of a book. */
export interface SharedInputs {
  /** All but `today`. The first is always `mean`. */
  readonly options: readonly Option[];
  /** A date's serial number. With it, T and the schedule's times may be dates too. */
  readonly today?: number;
  readonly schedule?: readonly ScheduleRow[];
}

/** A contract as the arguments that a user would type for it. */
export type Inputs = SharedInputs &
  Readonly<Record<(typeof MARKET_INPUTS)[number], number> & Record<'type' | 'style', string> & { n: number | 'auto' }>;

/** What another view hands to the grid builder. `source` completes "Contract, from …". */
export interface GridStart {
  readonly source: string;
  readonly inputs: Inputs;
}

/** The contract that the grid builder and the examples start from. */
export const STARTING_INPUTS: Inputs = {
  ...{ type: 'put', style: 'american', S: 100, K: 100, r: 0.05, sigma: 0.2, T: 1, q: 0 },
  ...{ lambda: 1, gamma: -0.1, delta: 0.15, n: 'auto', options: [['mean', 'gamma']] },
};

/** Drops the noise that arithmetic leaves in the last digits. */
export function tidy(value: number, scale = Math.abs(value)): number {
  return Math.abs(value) < scale * 1e-14 ? 0 : Number(value.toPrecision(13));
}

export function sharedInputsOf({ options = {}, schedule }: Pick<PriceInput, 'options' | 'schedule'>): SharedInputs {
  const { mean = 'gamma', today, ...others }: PricingOptions = options;
  // A 0 becomes text, because in a range of options the number 0 stands for a blank.
  const chosen = Object.entries(others).map(([key, value]): Option => [key, value || '0']);
  return { options: [['mean', mean], ...chosen], today, schedule: schedule?.length ? schedule : undefined };
}

/** A formula's inputs, with the defaults of those that it leaves out. */
export function inputsOf(input: Partial<PriceInput>): Inputs {
  const { type = 'put', style = 'european', n } = input;
  const market = Object.fromEntries(MARKET_INPUTS.map((name) => [name, input[name] ?? 0]));
  const shared = sharedInputsOf(input);
  return { ...(market as Pick<Inputs, (typeof MARKET_INPUTS)[number]>), type, style, n: n || 'auto', ...shared };
}

/** The rows of a range of options. */
export function optionRows({ options, today }: SharedInputs): readonly Option[] {
  return today === undefined ? options : [['today', today], ...options];
}

export const timeOptionsOf = (inputs: SharedInputs): TimeOptions => Object.fromEntries(optionRows(inputs));

/** Options as one would type them, without the default `mean`. */
export function optionsText(options: readonly Option[]): string {
  return options
    .map(([key, value]) => `${key}=${key === 'today' ? showTime(Number(value)) : value}`)
    .filter((option) => option !== 'mean=gamma')
    .join('; ');
}

export function valuesOf(inputs: Inputs, names: readonly InputName[]): Partial<Record<InputName, string | number>> {
  return Object.fromEntries(names.map((name) => [name, inputs[name]]));
}
