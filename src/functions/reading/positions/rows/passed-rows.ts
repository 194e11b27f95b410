/** The rows of an export that hold no position of their own. */
import { isLikelyDate } from '../../calendar';
import { isErrorText, isMissing } from '../../cells';
import { roughNumber } from '../../columns/figures';
import { cellOf, isGiven } from '../../columns/sample';
import { isDateText } from '../../dates';
import { countFilled, labelOf, STARTS_AS_FIGURE, type Column } from '../../headers/labels';
import { isTotal, type NumberedRow } from '../../table';
import { bare } from '../../text';
import { quantityCell } from '../values/quantities';
import type { Holding } from './holding';
import { isTyped, typeOf } from './instrument';

export interface PassedRow {
  readonly row: NumberedRow;
  readonly reason: 'title' | 'cash' | 'total' | 'lot' | 'closed' | 'note' | 'other underlying';
}

const TOTAL = /^(?:grand |sub-?)?totals?(?:$|:| for | \()|\b(?:sub-?)?totals?:?$/i;
const CASH = /^cash\b|\bcash$|^(?:pending activity|usd|eur|gbp|cad|chf|jpy)$|^[a-z]{3}xx$|^[a-z]+\*\*+$/i;
const MONEY_MARKET = /money m(?:arket|kt)|\bsweep\b/i;

/** The most that a unit of cash or of a money-market fund is priced at. */
const PAR = 1.5;

const has = (row: NumberedRow, columns: readonly Column[]) => columns.some((column) => isGiven(cellOf(row, column)));

function isSum({ row, section: { columns }, instrument }: Holding): boolean {
  if (columns.isComplete && isTyped(instrument)) return false;
  if (isTotal(row.cells)) return true;
  if (instrument.label) return TOTAL.test(instrument.label) && !has(row, columns.K);
  return !isTyped(instrument) && row.cells.some((cell) => typeof cell === 'string' && TOTAL.test(labelOf(cell)));
}

function isCash({ row, section, instrument }: Holding): boolean {
  const { label, description, kinds, symbols } = instrument;
  if (isTyped(instrument) || symbols.length > 0) return false;
  if (kinds.includes('cash')) return true;
  // CASH is a ticker too.
  if (instrument.isTicker && roughNumber(cellOf(row, section.columns.mark[0])) > PAR) return false;
  return CASH.test(label) || MONEY_MARKET.test(`${label} ${description}`);
}

/** Whether a lone cell is a whole line of the table, and so no footer. */
function isUnsplit(row: NumberedRow, labels: readonly string[]): boolean {
  const separators = row.cells.join('').match(/[,;|\t]\S/g)?.length ?? 0;
  return separators >= Math.max(labels.filter(Boolean).length / 2, 2);
}

/** Whether a row is words, or a figure with a caption: a heading, a footer or a line of a summary. */
function isNote(
  { row, section: { columns, labels }, instrument }: Holding,
  isPastGap: boolean,
  next?: Holding,
): boolean {
  const quantity = quantityCell(row, columns);
  const filled = countFilled(row);
  if (typeOf(instrument) || has(row, columns.K) || (instrument.symbols.length > 0 && !columns.isComplete)) return false;
  if (filled === 1 && !columns.isComplete && isUnsplit(row, labels)) return false;
  if (instrument.kinds.includes('stock')) return false;
  if (isGiven(quantity) || isErrorText(quantity)) {
    if (filled === 1) return !STARTS_AS_FIGURE.test(String(quantity)) && !isErrorText(quantity);
    return isPastGap && filled === 2 && labels.length > 4 && /^\D+ \D+$/.test(instrument.label) && !instrument.isTicker;
  }
  if (columns.isComplete || !instrument.isTicker) return true;
  // A ticker with no quantity heads its options, unless its row goes on to describe a holding.
  if (has(row, [...columns.mark, ...columns.class, ...columns.description])) return false;
  if (labels.length > 2 && (filled === 1 || next?.instrument.underlying === instrument.underlying)) return true;
  return instrument.label !== instrument.label.toUpperCase();
}

/** A position that was closed today stays in an export, with a quantity and a value of 0. */
function isClosed({ row, section: { columns }, instrument }: Holding): boolean {
  const isZero = (cell: unknown) => !isMissing(cell) && roughNumber(cell) === 0;
  const value = cellOf(row, columns.value[0]);
  if (columns.isComplete || !instrument.label) return false;
  return isZero(quantityCell(row, columns)) && (isMissing(value) || isZero(value));
}

export function reasonToPass(holding: Holding, isPastGap: boolean, next?: Holding): PassedRow['reason'] | undefined {
  if (isSum(holding)) return 'total';
  if (isCash(holding)) return 'cash';
  if (isNote(holding, isPastGap, next)) return 'note';
  return isClosed(holding) ? 'closed' : undefined;
}

/** The rows that repeat a position lot by lot: those that say so, and those that have a date where a symbol would be. */
export function lotsAmong(all: readonly Holding[]): Set<Holding> {
  const levelOf = ({ row, section }: Holding) => bare(cellOf(row, section.columns.detail[0]));
  const keyOf = ({ row, section: { columns }, instrument }: Holding) =>
    [instrument.label, typeOf(instrument), cellOf(row, columns.K[0]), cellOf(row, columns.T[0])].join();
  const summed = new Set(all.filter((one) => levelOf(one) === 'summary').map(keyOf));
  // Where tickers are numbers, one may look like a date's serial.
  const hasLetters = /[a-z]/i.test(all[0]?.instrument.label ?? '');
  const isDated = ({ instrument: { label, isTicker, symbols } }: Holding) =>
    isTicker ? hasLetters && isLikelyDate(Number(label)) : symbols.length === 0 && isDateText(label);
  return new Set(all.filter((one) => (levelOf(one) === 'lot' && summed.has(keyOf(one))) || isDated(one)));
}
