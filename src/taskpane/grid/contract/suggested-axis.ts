import { readCell } from '../../../functions/reading/cells';
import { bearsShift } from '../../../pricing/model/curves';
import type { Schedule } from '../../../pricing/model/schedule';
import { kindReplacing, KINDS } from '../../../pricing/model/schedule-kinds';
import { unlessRefused } from '../../../pricing/refusal';
import { isDate } from '../../../tasks/validation/dates';
import { checkSchedule } from '../../../tasks/validation/schedule';
import { STARTING_INPUTS, tidy, type NumericInput } from '../../inputs';
import { fieldCell, timeText } from '../../schedule-text';
import { readSharedFields, type AxisForm, type SharedFields } from '../form';

type Fields = SharedFields & Readonly<Record<NumericInput, string>>;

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

/** The width of a range of shifts of the sigma curve, and the places where it may start, the best first. */
const SIGMA_SHIFTS = { width: 0.1, starts: [-0.05, -0.02] };

/** Shifts of dated jumps start at 0 where a row may be near it. Frequent jumps are small, and so are these. */
const JUMP_SHIFTS: Partial<Record<NumericInput, number[]>> = { lambda: [0, 2], gamma: [-0.05, 0.05], delta: [0, 0.05] };

/** The schedule, if it has a curve that replaces an input. Throws a `Refusal` for a bad one. */
export function scheduleReplacing(input: NumericInput, fields: SharedFields): Schedule | undefined {
  const kind = kindReplacing(input);
  if (!kind) return undefined;
  const { options = {}, schedule: rows } = readSharedFields(fields);
  const schedule = checkSchedule(rows, options)?.schedule;
  return schedule?.[KINDS[kind].field] && schedule;
}

export const hasRowsFor = (input: NumericInput, fields: SharedFields): boolean =>
  unlessRefused(() => scheduleReplacing(input, fields)) !== undefined;

/** It reaches one significant digit either side of its middle, so that its steps are round. */
function roundEnds([low, high]: number[]): number[] {
  const half = tidy(Math.abs(high - low) / 2);
  const unit = 10 ** Math.floor(Math.log10(half));
  const reach = Math.floor(tidy(half / unit)) * unit;
  const middle = (Math.round((10 * (low + half)) / unit) * unit) / 10;
  return [middle - reach, middle + reach].map((end) => tidy(end, reach));
}

/** A curve cannot be shifted down so far that its total variance falls. */
function sigmaShifts({ volatility = [] }: Schedule): number[] {
  const start = SIGMA_SHIFTS.starts.find((shift) => bearsShift(volatility, shift)) ?? 0;
  return [start, tidy(start + SIGMA_SHIFTS.width)];
}

/** As for years, from a fifth of the time to expiry to a fifth more, in whole days that take in the expiry itself. */
function expiries(expiry: number, fields: SharedFields): number[] {
  const today = unlessRefused(() => readSharedFields(fields).options?.today) ?? expiry;
  const fifth = Math.floor((expiry - today) / 5);
  return fifth > 0 ? [expiry - 4 * fifth, expiry + fifth] : [expiry, expiry + 10];
}

function suggestedEnds(input: NumericInput, fields: Fields, replacing: Schedule | undefined): number[] {
  if (replacing) return input === 'sigma' ? sigmaShifts(replacing) : (JUMP_SHIFTS[input] ?? RANGES[input](0));
  const typed = unlessRefused(() => readCell(input, fieldCell(fields[input])));
  const usable = typeof typed === 'number' && (typed > 0 || (input !== 'S' && input !== 'K'));
  const value = usable ? typed : Number(STARTING_INPUTS[input]);
  return input === 'T' && isDate(value) ? expiries(value, fields) : roundEnds(RANGES[input](value));
}

/** An axis over `input`, or over shifts of the curve that replaces it. */
export function suggestedAxis(input: NumericInput, fields: Fields, points: string): AxisForm<NumericInput> {
  const replacing = unlessRefused(() => scheduleReplacing(input, fields));
  const [from, to] = suggestedEnds(input, fields, replacing).map(input === 'T' ? timeText : String);
  return { input, from, to, points, shift: replacing !== undefined };
}

/** The axis, or a new one if the schedule has gained or lost its input's curve: levels are no use as shifts. */
export function axisUnder(fields: Fields, axis: AxisForm<NumericInput>): AxisForm<NumericInput> {
  const shift = unlessRefused(() => scheduleReplacing(axis.input, fields) !== undefined);
  return shift === undefined || shift === Boolean(axis.shift) ? axis : suggestedAxis(axis.input, fields, axis.points);
}
