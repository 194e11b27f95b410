import { EXERCISE_STYLES, OPTION_TYPES } from '../../pricing/model/contract';
import type { ScheduleKind } from '../../pricing/model/schedule-kinds';
import { Refusal, show } from '../../pricing/refusal';
import { BOOK_OUTPUTS, COMMON_INPUTS, DIVIDEND_RULES, MARKET_FIGURES, SHIFTED_INPUTS } from '../book/types';
import type { Book, BookOptions, BookScenario, Holding, ShiftedInput, Shifts } from '../book/types';
import type { Task } from '../task';
import { checkShiftedPricing, inputOf, listed, missing, refuseSeveral, underlyingsOf } from './book-market';
import { checkConfidence } from './book-tail';
import { about, finite, fraction, oneOf, onlyKeys, positive, quote, refuse, rowOf } from './check';
import type { PositionInput } from './inputs';
import { checkLattice, hasSteps } from './lattice';
import { checkConvention } from './market';
import { checkSchedule } from './schedule';
import { PRICING_OPTIONS } from './tasks';

export const BOOK_OPTIONS = [
  ...COMMON_INPUTS,
  ...(['multiplier', 'underlying', 'dividends', 'confidence'] as const),
  ...PRICING_OPTIONS,
] as const satisfies readonly (keyof BookOptions)[];

export const MAX_POSITIONS = 50_000;
/** Positions times the cells of the grid. */
const MAX_BOOK_VALUES = 2_500_000;
/** A larger rise of the spot, or of its moves, is taken for a percent that was typed without its sign. */
const MAX_RELATIVE_SHIFT = 5;
/** Rows whose spots differ by less than this share may be one underlying, quoted at different moments. */
const SAME_SPOT = 0.02;
/** The kinds of schedule row that say nothing of the underlying. */
const GENERAL_KINDS: readonly ScheduleKind[] = ['rate', 'exercise'];

export function checkBookSize(positions: number, cells: number): void {
  if (positions > MAX_POSITIONS) {
    throw new Refusal(`positions has ${positions} rows, and the limit is ${MAX_POSITIONS}. Split the book.`);
  }
  if (positions * cells <= MAX_BOOK_VALUES) return;
  throw new Refusal(
    `${positions} positions times ${cells} cells make ${positions * cells} values, and the limit is ` +
      `${MAX_BOOK_VALUES}. Use fewer shifts, or split the book.`,
  );
}

/** Refuses several underlyings beside one spot or one schedule, unless the options choose among them. */
export function requireOneUnderlying(
  names: readonly string[],
  { S, underlying }: { readonly S?: unknown; readonly underlying?: unknown } = {},
  schedule?: Book['schedule'],
): void {
  if (names.length < 2 || underlying !== undefined) return;
  if (schedule?.length) refuseSeveral(names, 'a schedule');
  if (S !== undefined) refuseSeveral(names, 'the option S');
}

/** Where positions do not name their underlying, only their spots can show that one schedule would serve two. */
function requireOneSpot({ positions, options = {}, schedule }: Book): void {
  const kind = [...(checkSchedule(schedule, options)?.kinds ?? [])].find((own) => !GENERAL_KINDS.includes(own));
  if (!kind || options.S !== undefined || positions.every(({ underlying }) => underlying)) return;
  const spots = positions.flatMap(({ S = 0, row }) => (S > 0 && S < Infinity ? { S, row } : []));
  const other = spots.find(({ S }) => Math.abs(Math.log(S / spots[0].S)) > SAME_SPOT);
  if (!other) return;
  throw new Refusal(
    `Rows ${spots[0].row} and ${other.row} of positions have the spots ${show(spots[0].S)} and ${show(other.S)}, but ` +
      `the schedule's ${kind} rows belong to one underlying. Give each its own formula, or if they are one, name it ` +
      'in a column headed Symbol.',
  );
}

/** Refuses a choice of underlying that is not among the table's `names`. */
export function refuseAbsent(chosen: string, names: readonly string[]): never {
  const remedy = names.length > 0 ? `It has ${listed(names)}` : 'It names none: remove the option';
  throw new Refusal(`The option underlying is ${quote(chosen)}, and positions has no row in that. ${remedy}.`);
}

/** The positions in the chosen underlying. One that names none is kept, unless there are others that it may be in. */
function chosenPositions(positions: readonly PositionInput[], chosen: string): PositionInput[] {
  const names = underlyingsOf(positions);
  if (!names.includes(chosen)) refuseAbsent(chosen, names);
  const unnamed = names.length > 1 && positions.find(({ underlying }) => !underlying);
  if (unnamed) throw new Refusal(`${rowOf('positions', unnamed.row)}: it names no underlying. Give it one.`);
  return positions.filter((position) => (underlyingsOf([position])[0] ?? chosen) === chosen);
}

function checkOptions(options: BookOptions): void {
  onlyKeys('an option', options, BOOK_OPTIONS);
  checkConvention(options);
  for (const name of MARKET_FIGURES) finite(name, options[name] ?? 0);
  for (const name of ['S', 'multiplier'] as const) positive(name, options[name] ?? 1);
  oneOf('style', options.style ?? 'european', EXERCISE_STYLES);
  oneOf('dividends', options.dividends ?? 'held', DIVIDEND_RULES);
  checkConfidence(options);
}

/** Checks what belongs to no one position, and returns the book of the chosen underlying, with every row numbered. */
export function checkBook({ positions: given, options, schedule }: Book): Book {
  checkOptions(options ?? {});
  checkSchedule(schedule, options ?? {});
  if (given.length === 0) throw new Refusal('positions holds no position. Give a row for each under its header.');
  const all = given.map((position, i) => (position.row ? position : { ...position, row: i + 1 }));
  requireOneUnderlying(underlyingsOf(all), options, schedule);
  const chosen = options?.underlying;
  const positions = chosen === undefined ? all : chosenPositions(all, String(chosen).trim().toUpperCase());
  const book = { positions, options, schedule };
  requireOneSpot(book);
  if (!positions.some(({ n }) => hasSteps(n))) checkLattice(undefined, options ?? {}, 'european');
  return book;
}

export function checkShift(input: ShiftedInput, value: unknown): number {
  const name = `The shift of ${input}`;
  const shift = finite(name, value);
  if (input === 'days' && shift < 0) refuse(name, shift, 'Time only passes: it must be 0 or more.');
  if (input !== 'S' && input !== 'volscale') return shift;
  if (shift > -1) return fraction(name, shift, MAX_RELATIVE_SHIFT);
  const of = input === 'S' ? 'the spot' : 'every move';
  return refuse(name, shift, `It is a share of ${of}, above -100%: type -10% for a fall of a tenth.`);
}

/** Checks a position, under the shifts of its market if there are any. A refusal names its row. */
export function checkPosition(position: PositionInput, book: Book, shifts: Shifts = {}): Holding {
  const { row } = position;
  return about(rowOf('positions', row), () => {
    const isStock = oneOf('type', position.type, [...OPTION_TYPES, 'stock']) === 'stock';
    const multiplier = position.multiplier ?? (isStock ? 1 : (book.options?.multiplier ?? 1));
    const units = finite('quantity', position.quantity) * positive('multiplier', multiplier);
    const spot = positive('S', inputOf('S', position, book) ?? missing('S'));
    return { row, units, spot, pricing: isStock ? undefined : checkShiftedPricing(position, book, shifts) };
  });
}

export function bookTask({ output, shifts = {}, ...given }: Book & BookScenario): Task<'book'> {
  checkBookSize(given.positions.length, 1);
  const book = checkBook(given);
  onlyKeys('an input to shift', shifts, SHIFTED_INPUTS);
  for (const input of SHIFTED_INPUTS) checkShift(input, shifts[input] ?? 0);
  return { kind: 'book', ...book, output: oneOf('output', output, BOOK_OUTPUTS), shifts };
}
