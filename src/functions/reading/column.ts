import { dateOfSerial } from '../../tasks/validation/dates';
import { Refusal } from '../../pricing/refusal';
import type { Range } from '../broadcast';
import { isLikelyDate, isoDate } from './calendar';
import { readCell, readValue, refuseMisplaced, takesDate, unwrapCell, type Notation } from './cells';
import type { Clock } from './clock';
import { dateOrdersOf, isDateText, type DateOrder } from './dates';
import { decimalMarkOf } from './numbers';
import { spreadSample } from './table';
import { takesWord } from './words';

export type CellReader = (cell: unknown) => unknown;

/** How many of a column's different texts are asked how it is written. */
const TEXTS_ASKED = 1000;

function textsIn(cells: readonly unknown[]): string[] {
  const texts = new Set(cells.map(unwrapCell).filter((value) => typeof value === 'string'));
  return spreadSample([...texts], TEXTS_ASKED);
}

/** What the cells that have one reading say about those that have two. */
export function notationOf(name: string, cells: readonly unknown[], clock?: Clock): Notation {
  if (takesWord(name)) return {};
  const texts = textsIn(cells);
  const marks = new Set(texts.flatMap((text) => decimalMarkOf(text) ?? []));
  const decimalMark = marks.size === 1 ? [...marks][0] : undefined;
  if (!takesDate(name)) return { decimalMark };
  const dateOrders = texts.reduce<DateOrder[]>(
    (fitting, text) => {
      const own = dateOrdersOf(text);
      return own?.length ? fitting.filter((order) => own.includes(order)) : fitting;
    },
    ['day', 'month', 'year'],
  );
  return { decimalMark, dateOrders, clock };
}

/**
 * When Excel opens 7/6/2027 and 18/6/2027 expecting the month first, it makes the first a date in July and leaves the
 * second as text. The sign is a column whose real dates all fall on days 1 to 12, and whose text dates never do.
 * Gives one of those texts.
 */
function halfConverted(cells: readonly unknown[]): string | undefined {
  const serials = cells.map(unwrapCell).filter(isLikelyDate);
  if (serials.length === 0 || serials.some((serial) => dateOfSerial(serial).getUTCDate() > 12)) return undefined;
  const dates = textsIn(cells).filter(isDateText);
  const hasLateDay = (text: string) => dateOrdersOf(text)?.filter((order) => order !== 'year').length === 1;
  return dates.every((text) => hasLateDay(text) && !text.includes('.')) ? dates[0] : undefined;
}

function refuseIfSwapped(name: string, value: unknown, text: string): void {
  if (!isLikelyDate(value) || dateOfSerial(value).getUTCDate() === dateOfSerial(value).getUTCMonth() + 1) return;
  throw new Refusal(
    `${name} is the date ${isoDate(value)}, but "${text}" in its column stayed text, so the spreadsheet may have ` +
      'swapped day and month. Import the column again in its own order, or enter every one as a date.',
  );
}

/** Reads each distinct text once: a column repeats its expiries, and a single cell repeats across a grid. */
function remembering(read: CellReader): CellReader {
  const known = new Map<string, unknown>();
  return (cell) => {
    if (typeof cell !== 'string') return read(cell);
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell);
  };
}

/** Reads the cells of a table's column, which settles its own doubts: 6/7/2027 is in June beside 6/18/2027. */
export function columnReader(name: string, cells: readonly unknown[], notation = notationOf(name, cells)): CellReader {
  const unconverted = takesDate(name) ? halfConverted(cells) : undefined;
  return remembering((cell) => {
    if (unconverted) refuseIfSwapped(name, unwrapCell(cell), unconverted);
    return readValue(name, cell, notation);
  });
}

/**
 * Reads the cells of a formula's argument. A range of dates settles their order. Any other cell is read as if it stood
 * alone, so that a grid holds what single formulas would give.
 */
export function cellReader(name: string, range: Range, clock?: Clock): CellReader {
  if (!takesDate(name)) return remembering((cell) => readCell(name, cell));
  const cells = range.flat();
  const read = columnReader(name, cells, { dateOrders: notationOf(name, cells).dateOrders, clock });
  return remembering((cell) => {
    refuseMisplaced(name, cell);
    return read(cell);
  });
}
