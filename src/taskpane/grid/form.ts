/** What the forms of a contract's grid and of a book's have in common, and how that is read. */
import { toRange } from '../../functions/broadcast';
import { Clock } from '../../functions/reading/clock';
import { readOptions } from '../../functions/reading/options';
import type { ExerciseStyle } from '../../pricing/model/contract';
import { attempt, Refusal } from '../../pricing/refusal';
import { PRICING_OPTIONS, type PriceInput } from '../../tasks/validation/tasks';
import type { Destination } from '../../workbook/layout';
import { optionsText, type SharedInputs } from '../inputs';
import { readScheduleText, scheduleRange, scheduleText, timeText } from '../schedule-text';
import { evenlySpaced, type Axes, type Axis } from './specification';

const MOST_POINTS = 101;

export const STYLES: Record<ExerciseStyle, string> = {
  european: 'European',
  american: 'American',
  bermudan: 'Bermudan',
};

export type SharedFields = Readonly<Record<'today' | 'options' | 'schedule', string>>;

export interface AxisForm<Input extends string = string> {
  readonly input: Input;
  readonly from: string;
  readonly to: string;
  readonly points: string;
  /** Whether its range is one of shifts. */
  readonly shift?: boolean;
}

/** A grid builder's form, as typed. */
export interface GridForm<Input extends string, Output extends string> {
  readonly fields: SharedFields;
  readonly rows: AxisForm<Input>;
  readonly columns?: AxisForm<Input>;
  readonly output: Output;
  readonly destination: Destination;
}

export function sharedFields({ options, today, schedule = [] }: SharedInputs): SharedFields {
  return {
    today: today === undefined ? '' : timeText(today),
    options: optionsText(options),
    schedule: scheduleText(schedule),
  };
}

/** The fields as the last two arguments of a formula. */
export function sharedArguments({ today, options, schedule }: SharedFields) {
  return { options: today.trim() === '' ? options : `today=${today}; ${options}`, schedule: scheduleRange(schedule) };
}

/** Throws a `Refusal` where a formula would. */
export function readSharedFields(
  fields: SharedFields,
  known: readonly string[] = PRICING_OPTIONS,
): Pick<PriceInput, 'options' | 'schedule'> {
  const clock = new Clock();
  const options = readOptions(toRange(sharedArguments(fields).options), known, clock);
  const schedule = readScheduleText(fields.schedule, clock);
  return { options: clock.zoned(options), schedule };
}

/** What `read` gives, or why it refuses. A form has a field for today, so a formula's remedy is put in those terms. */
export function refusalOr<Result>(read: () => Result): Result | Refusal {
  const result = attempt(read);
  if (!(result instanceof Refusal)) return result;
  return new Refusal(result.message.replace(/Add "today="&TODAY\(\) to the options\.$/, 'Fill in the field today.'));
}

/** The form's axes, once they are known to be complete and different. */
export function axisForms<Input extends string>({ rows, columns }: GridForm<Input, string>): AxisForm<Input>[] {
  if (rows.input === columns?.input) {
    throw new Refusal(`Rows and columns both vary ${rows.input}. Choose two different inputs.`);
  }
  const axes = columns ? [rows, columns] : [rows];
  const open = axes.find(({ from, to }) => from.trim() === '' || to.trim() === '');
  if (open) throw new Refusal(`The range of ${open.input} needs both "From" and "To".`);
  return axes;
}

/** The values of an axis. `readEnd` reads and checks the text of one end. */
export function axisValues({ input, from, to, points }: AxisForm, readEnd: (text: string) => number): number[] {
  const length = Number(points);
  if (!Number.isInteger(length) || length < 2 || length > MOST_POINTS) {
    throw new Refusal(`${input} has "${points}" points. Type a whole number from 2 to ${MOST_POINTS}.`);
  }
  const [first, last] = [readEnd(from), readEnd(to)];
  if (first >= last) throw new Refusal(`${input} runs from ${from} to ${to}. Make "To" the larger.`);
  return evenlySpaced(first, last, length);
}

/** Values a whole number of units from the first, where the last is: steps, or days. Repeats are dropped. */
export function inWholeSteps(values: readonly number[]): number[] {
  const [first] = values;
  const rounded = values.map((value) => first + Math.round(value - first));
  const span = values[values.length - 1] - first;
  return Math.abs(span - Math.round(span)) < 1e-6 ? [...new Set(rounded)] : [...values];
}

export const toAxes = ([rows, columns]: readonly Axis[]): Axes => ({ rows, columns });
