import type { PositionSurvey } from '../../../functions/reading/positions/survey';
import { COMMON_INPUTS, type Book, type BookOutput, type CommonInput } from '../../../tasks/book/types';
import type { ShiftedInput } from '../../../tasks/book/types';
import type { Table } from '../../../workbook/workbook';
import type { WrittenFit } from '../../fit/written-fits';
import { sharedInputsOf } from '../../inputs';
import { timeText } from '../../schedule-text';
import { sharedFields, type AxisForm, type GridForm, type SharedFields } from '../form';
import { surveyed, type Surveyed } from './find-positions';

/** The options that have a field of their own. */
export const BOOK_FIELDS = ['underlying', 'multiplier', ...COMMON_INPUTS] as const;
type BookField = (typeof BOOK_FIELDS)[number];

export type BookFields = SharedFields & Readonly<Record<BookField, string>>;

export interface BookForm extends GridForm<ShiftedInput, BookOutput> {
  readonly positions?: Table;
  /** The selected part of the positions, which the user may have meant alone. */
  readonly part?: Surveyed;
  readonly fields: BookFields;
  /** It takes the place of the market's fields, of today and of the schedule. */
  readonly fit?: WrittenFit;
}

/** A range worth looking at, whose points take in 0. */
const RANGES: Record<ShiftedInput, readonly [from: string, to: string, points: string]> = {
  S: ['-30%', '30%', '13'],
  volscale: ['-25%', '75%', '5'],
  sigma: ['-5%', '15%', '5'],
  r: ['-2%', '2%', '5'],
  q: ['-2%', '2%', '5'],
  lambda: ['0', '2', '5'],
  gamma: ['-0.1', '0.1', '5'],
  delta: ['0', '0.2', '5'],
  days: ['0', '28', '5'],
};

/** A fitted sigma can be too small to shift down. */
const FITTED_SIGMA = ['0%', '20%', '5'] as const;

export function suggestedShifts(input: ShiftedInput, fit?: WrittenFit): AxisForm<ShiftedInput> {
  const [from, to, points] = fit && input === 'sigma' ? FITTED_SIGMA : RANGES[input];
  return { input, from, to, points };
}

const ownFields = (text: (name: BookField) => string) =>
  Object.fromEntries(BOOK_FIELDS.map((name) => [name, text(name)])) as Record<BookField, string>;

const BLANK_FIELDS: BookFields = { today: '', options: '', schedule: '', ...ownFields(() => '') };

export const STARTING_BOOK_FORM: BookForm = {
  fields: BLANK_FIELDS,
  rows: suggestedShifts('S'),
  columns: suggestedShifts('volscale'),
  output: 'pnl',
  destination: 'new sheet',
};

const US_MULTIPLIER = '100';

/** The market's inputs that a table has no column for. There are none to ask for where it has all that have no default. */
export function lackedInputs({ inputs }: PositionSurvey): CommonInput[] {
  const lacked = COMMON_INPUTS.filter((name) => !inputs.includes(name));
  return lacked.some((name) => name !== 'q' && name !== 'style') ? lacked : [];
}

/**
 * The form for one of a table's underlyings, filled in as far as the table tells. What was typed or fitted for another
 * underlying would be wrong for it, and goes. The style is never proposed, since a wrong one gives a plausible value.
 */
export async function withUnderlying(form: BookForm, table: Table, underlying: string): Promise<Partial<BookForm>> {
  const { survey } = await surveyed(table, underlying || undefined);
  const { r, today, options } = form.fields;
  const spot = survey.underlyings.find(({ name }) => name === underlying)?.spot;
  const fields = {
    ...BLANK_FIELDS,
    underlying,
    multiplier: survey.needsMultiplier && survey.usListed ? US_MULTIPLIER : '',
    S: spot === undefined || survey.inputs.includes('S') ? '' : String(spot),
    r: survey.inputs.includes('r') ? '' : r,
    today: survey.today === undefined ? today : timeText(survey.today),
    options,
  };
  return { fields, fit: undefined };
}

/** A table is the same one if it starts in the same cell, however it has grown. */
export function hasTable({ positions }: BookForm, { sheet, area }: Table): boolean {
  return positions?.sheet === sheet && positions.area.row === area.row && positions.area.column === area.column;
}

/** A table that has the market in its columns can be valued whole. An export is valued one underlying at a time. */
export async function withPositions(form: BookForm, { table, survey, part }: Surveyed): Promise<Partial<BookForm>> {
  const names = survey.underlyings.map(({ name }) => name);
  const { underlying: chosen } = form.fields;
  if (hasTable(form, table) && (chosen === '' || names.includes(chosen))) return { positions: table, part };
  const underlying = lackedInputs(survey).length === 0 ? '' : (names.at(0) ?? '');
  return { positions: table, part, ...(await withUnderlying(form, table, underlying)) };
}

/** The fields that give a formula's options and schedule. */
export function fieldsOfBook({ options = {}, schedule }: Book): BookFields {
  const others = Object.entries(options).filter(([key]) => !BOOK_FIELDS.some((name) => name === key));
  const shared = sharedFields(sharedInputsOf({ options: Object.fromEntries(others), schedule }));
  return { ...shared, ...ownFields((name) => String(options[name] ?? '')) };
}
