import { Refusal } from '../../pricing/refusal';
import { refuse } from '../../tasks/validation/check';
import { isCompactDate, serialOfCompact } from './calendar';
import type { Clock } from './clock';
import { isDateText, readStatedTime, type DateOrder } from './dates';
import { isNumberText, readNumberText, type DecimalMark } from './numbers';
import { bare, hasVisibleText, MAX_TEXT, requireShort } from './text';
import { takesWord, wordOf } from './words';

/** How a column writes its numbers and dates, as far as its cells show it. */
export interface Notation {
  readonly decimalMark?: DecimalMark;
  readonly dateOrders?: readonly DateOrder[];
  /** The formula's. Without it, a time is read on the clocks of its own zone. */
  readonly clock?: Clock;
}

const ERROR_TEXT = /^#[A-Z/0_]+[!?]?$/;

/** What data sources write for a quote that they lack, besides dashes and #N/A. */
const NO_QUOTE = ['', 'na', 'nan', 'nat', 'null', 'none', 'nil', '<empty>', '<na>', 'nobid', 'noask', 'noquote'];

/** The inputs that are a date, and those that are years or a date. */
const DATES = ['today', 'lastTrade', 'date'];
const TIMES = ['T', 'when', 'expiry'];

export const takesDate = (name: string): boolean => DATES.includes(name) || TIMES.includes(name);

export const isBlank = (cell: unknown): boolean =>
  cell === null || cell === undefined || (typeof cell === 'string' && !hasVisibleText(cell));

/** Desktop Excel sends a blank cell as 0. */
export const mayBeBlank = (cell: unknown): boolean => cell === 0 || isBlank(cell);

/** A cell's plain value. An error, which Excel sends as an object and the sandbox as text, becomes its text. */
export function unwrapCell(cell: unknown): unknown {
  if (typeof cell !== 'object' || cell === null) return cell;
  const { code, basicValue } = cell as { code?: unknown; basicValue?: unknown };
  return typeof code === 'string' ? code : (basicValue ?? cell);
}

export const isErrorText = (value: unknown): value is string => typeof value === 'string' && ERROR_TEXT.test(value);

/** A cell's plain value. Refuses an error. */
export function plainValue(name: string, cell: unknown): unknown {
  const value = unwrapCell(cell);
  if (isErrorText(value)) {
    throw new Refusal(`${name} holds the error ${value}. Correct the cell that it comes from.`);
  }
  return value;
}

/** Whether a cell says that there is no quote: a blank, dashes, "N/A", #N/A and the like. A 0 is not among them. */
export function isMissing(cell: unknown): boolean {
  const value = unwrapCell(cell);
  if (typeof value !== 'string') return value === null || value === undefined;
  if (value.length > MAX_TEXT || /\d/.test(value)) return false;
  const word = bare(value).replace(/\p{Sc}/u, '');
  return NO_QUOTE.includes(word) || /^\s*#n\/a/i.test(value);
}

function readTime(name: string, value: number | string, { decimalMark, dateOrders, clock }: Notation): number {
  if (typeof value === 'string' && (isDateText(value) || (name !== 'T' && name !== 'when' && !isNumberText(value)))) {
    const stated = readStatedTime(name, value, dateOrders);
    return clock ? clock.place(name, stated) : stated.local;
  }
  const number = typeof value === 'string' ? readNumberText(name, value, decimalMark) : value;
  return isCompactDate(number) ? (serialOfCompact(number) ?? refuse(name, value, 'There is no such date.')) : number;
}

/**
 * Reads a cell that is not blank as the number, date or word that `name` takes. An unknown word comes back as typed,
 * and validation refuses it with the choices.
 */
export function readValue(name: string, cell: unknown, notation: Notation = {}): unknown {
  const value = plainValue(name, cell);
  if (typeof value === 'number') return value > 1e7 && takesDate(name) ? readTime(name, value, notation) : value;
  if (typeof value !== 'string') return value;
  requireShort(name, value);
  if (takesWord(name)) return wordOf(name, value) ?? value;
  if (takesDate(name)) return readTime(name, value, notation);
  return name === 'n' && bare(value) === 'auto' ? 'auto' : readNumberText(name, value, notation.decimalMark);
}

/** The arguments that come just before `style` and `options`, and catch them when a comma is left out. */
const BEFORE_STYLE = ['T', 'n'];
const BEFORE_OPTIONS = ['n', 'style', 'q', 'points', 'weight'];

/** Refuses text that belongs to another argument of the formula, since the fault is then in the commas. */
export function refuseMisplaced(name: string, cell: unknown): void {
  if (typeof cell !== 'string' || cell.length > MAX_TEXT) return;
  if (BEFORE_OPTIONS.includes(name) && /^\s*[a-z]+\s*=/i.test(cell)) {
    refuse(name, cell, 'That belongs in options, a later argument, so a comma is missing before it.');
  }
  if (BEFORE_STYLE.includes(name) && wordOf('style', cell)) {
    const remedy = name === 'n' ? 'a comma is missing before it. Leave n empty, as in T,,"american"' : 'one is missing';
    refuse(name, cell, `That is the style, which is a later argument, so ${remedy}.`);
  }
  if (name === 'q' && wordOf('style', cell)) {
    refuse(name, cell, 'That is a style, and q is the dividend yield. Look for a comma too many before it.');
  }
  if (name === 'S' && wordOf('type', cell)) {
    refuse(name, cell, 'That is a type, and S is the spot price. JDPRICE takes a type; JDPUT and JDCALL take none.');
  }
}

/** Reads one cell of a formula's argument. */
export function readCell(name: string, cell: unknown, clock?: Clock): unknown {
  refuseMisplaced(name, cell);
  return readValue(name, cell, clock && { clock });
}
