/** Which of a history's columns hold its prices, its dates and its ticker: by their headers, and by what is in them. */
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { isDate } from '../../../tasks/validation/dates';
import { isCompactDate } from '../calendar';
import { filledCells, mostly, sampleOf } from '../columns/sample';
import { FIRST_TIMESTAMP } from '../columns/times';
import { columnName } from '../headers/labels';
import { isFigure, type NumberedRow } from '../table';
import { isMonth, isWrittenDate } from './dates';
import type { LabelledColumn } from './header';
import { namesClose, namesDate, namesTicker, namesTime, PRICE_KINDS, priceKindOf, type PriceKind } from './vocabulary';

interface Described extends LabelledColumn {
  readonly holds: 'dates' | 'row numbers' | 'numbers' | 'text';
  readonly kind: PriceKind;
  /** Whether it may be times of day. Those such as 43000 may be dates as well. */
  readonly mayBeClock: boolean;
  /** Of the sampled cells. */
  readonly filled: number;
  /** Of the first rows' cells. */
  readonly different: number;
}

export interface HistoryColumns {
  /** The best there are. Several are several tickers, or columns without telling headers. */
  readonly prices: readonly Described[];
  /** Whether other columns of numbers were passed over. */
  readonly hasOthers: boolean;
  readonly date?: Described;
  /** The time of day, where the date has none. */
  readonly time?: Described;
  readonly ticker?: Described;
}

const FIRST_ROWS = 100;
/** Dates without a header are known by running one way in this share of their steps, as prices do not. */
const IN_ORDER = 0.95;
/** A column with less than this share of another's cells is a remark, or a field that the vendor does not fill. */
const SPARSE = 0.25;
const MOST_NAMED = 4;

const stepsOf = (numbers: readonly number[]): number[] => numbers.slice(1).map((number, i) => number - numbers[i]);

function runsOneWay(numbers: readonly number[]): boolean {
  const steps = stepsOf(numbers).filter((step) => step < 0 || step > 0);
  const rising = steps.filter((step) => step > 0).length / steps.length;
  return Math.max(rising, 1 - rising) >= IN_ORDER;
}

const mayBeDate = (number: number): boolean =>
  isDate(number) || isCompactDate(number) || isMonth(number) || number >= FIRST_TIMESTAMP;

function contentsOf(label: string, sampled: unknown[], first: unknown[]): Described['holds'] {
  if (mostly(sampled, isWrittenDate)) return 'dates';
  if (!mostly(sampled, isFigure)) return 'text';
  const numbers = first.map(Number);
  const isUntold = priceKindOf(label) === 'unknown';
  const isDated = namesDate(label) || namesTime(label) || (isUntold && runsOneWay(numbers));
  if (isDated && sampled.some((cell) => mayBeDate(Number(cell)))) return 'dates';
  return isUntold && mostly(stepsOf(numbers), (step) => step === 1 || step === -1) && runsOneWay(numbers)
    ? 'row numbers'
    : 'numbers';
}

function mayBeClock(label: string, sampled: readonly unknown[]): boolean {
  const isWritten = (cell: unknown) => /^\s*\d\d?:\d\d/.test(String(cell));
  const isShareOfDay = (cell: unknown) => typeof cell === 'number' && cell > 0 && cell < 1;
  const isDigits = (cell: unknown) => /^\d{1,6}$/.test(String(cell));
  if (!namesTime(label) || namesDate(label)) return label === '' && sampled.every(isWritten);
  return sampled.every((cell) => isWritten(cell) || isShareOfDay(cell) || isDigits(cell));
}

function* describe(columns: readonly LabelledColumn[], body: readonly NumberedRow[]): Work<Described[]> {
  const [sample, firstRows] = [sampleOf(body), body.slice(0, FIRST_ROWS)];
  const described: Described[] = [];
  for (const column of columns) {
    const [sampled, first] = [filledCells(sample, column.index), filledCells(firstRows, column.index)];
    if (sampled.length === 0) continue;
    described.push({
      ...column,
      holds: contentsOf(column.label, sampled, first),
      kind: priceKindOf(column.label),
      mayBeClock: mayBeClock(column.label, sampled),
      filled: sampled.length,
      different: new Set(first).size,
    });
    yield;
  }
  return described;
}

const rankOf = ({ kind }: Described): number => PRICE_KINDS.indexOf(kind);
export const isNamedPrice = (column: Described): boolean => rankOf(column) < PRICE_KINDS.indexOf('unknown');

function mayBePrices(column: Described): boolean {
  const { holds, kind, label } = column;
  if (holds === 'dates' || kind === 'no price' || namesTicker(label)) return false;
  // A close that cannot be read is refused by its row, and not passed over for a worse column.
  if (namesClose(label)) return !namesTime(label) && !namesDate(label);
  return holds === 'numbers' && (isNamedPrice(column) || !(namesDate(label) || namesTime(label)));
}

function bestPrices(columns: readonly Described[]): Described[] {
  // A lone column numbers nothing.
  if (columns.length === 1 && columns[0].holds === 'row numbers') return [...columns];
  const possible = columns.filter(mayBePrices);
  const most = Math.max(...possible.map(({ filled }) => filled));
  const filled = possible.filter((column) => column.filled >= SPARSE * most);
  const best = Math.min(...filled.map(rankOf));
  return filled.filter((column) => rankOf(column) === best);
}

/** Of several, the finest; and of those the nearest before the prices, since each series may have its own. */
function bestDates(columns: readonly Described[], price?: Described): Described | undefined {
  const distance = ({ index }: Described) => (price && index < price.index ? price.index - index : Number.MAX_VALUE);
  const all = columns.filter(({ holds, filled }) => holds === 'dates' && filled >= SPARSE * (price?.filled ?? 0));
  const dated = all.length > 1 ? all.filter(({ mayBeClock }) => !mayBeClock) : all;
  dated.sort((one, other) => other.different - one.different || distance(one) - distance(other));
  // Dates that cannot be read are refused by their row. The prices might otherwise be taken in the wrong order.
  return dated[0] ?? columns.find((one) => namesDate(one.label) && one.holds !== 'row numbers' && one !== price);
}

export function* findColumns(labelled: readonly LabelledColumn[], body: readonly NumberedRow[]): Work<HistoryColumns> {
  const columns = yield* describe(labelled, body);
  const prices = bestPrices(columns);
  const date = bestDates(columns, prices[0]);
  const others = columns.filter((column) => column !== date && !prices.includes(column));
  return {
    prices,
    hasOthers: others.some(({ holds }) => holds === 'numbers'),
    date,
    time: date && others.find(({ mayBeClock }) => mayBeClock),
    ticker: others.find(({ label, holds }) => namesTicker(label) && holds !== 'dates'),
  };
}

/** The one column of prices. */
export function onlyPrices({ prices }: HistoryColumns): Described {
  if (prices.length === 1) return prices[0];
  if (prices.length === 0) throw new Refusal('history has no prices. Give a column of them, under the header Close.');
  const names = prices.slice(0, MOST_NAMED).map(columnName).join(', ') + (prices.length > MOST_NAMED ? '…' : '');
  throw new Refusal(
    `history has ${prices.length} columns that could be its prices: ${names}. Give the dates and one ticker's ` +
      `column${isNamedPrice(prices[0]) ? '' : ', or head that one Close'}.`,
  );
}
