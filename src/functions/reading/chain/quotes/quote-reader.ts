import { OPTION_TYPES, type OptionType } from '../../../../pricing/model/contract';
import { Refusal, show, unlessRefused } from '../../../../pricing/refusal';
import { oneOf, quote } from '../../../../tasks/validation/check';
import { isDate } from '../../../../tasks/validation/dates';
import type { ChainQuoteInput } from '../../../../tasks/validation/inputs';
import { isCompactDate, isLikelyDate } from '../../calendar';
import { mayBeBlank, type Notation } from '../../cells';
import { figureReader, roughNumber, type FigureReader } from '../../columns/figures';
import { cellOf, isGiven, sampleOf } from '../../columns/sample';
import { isYearlessFormOf, timeReader } from '../../columns/times';
import { columnName } from '../../headers/labels';
import { readSymbol, type OptionSymbol } from '../../symbols';
import { columnOf, isFigure, isTotal, type NumberedRow } from '../../table';
import { mainFields, type QuoteColumns } from '../columns/choice';
import { volatilityReader } from '../columns/units';
import type { Group } from '../layout/groups';
import { CORRECTED, type Field } from '../roles';
import { typeIn, typeInColumn } from './option-type';

/** A quote, with the underlying that its symbol names. */
export interface ReadQuote {
  readonly quote: ChainQuoteInput & { readonly row: number };
  readonly root?: string;
}

/** Whether a row is an option, and no caption or total. A row with prices and an unreadable strike is one. */
export function holdsOption(row: NumberedRow, columns: QuoteColumns, typicalStrike: number): boolean {
  const strike = cellOf(row, columns.strike);
  if (readSymbol(cellOf(row, columns.symbol))) return true;
  const named = columns.strike ? strike : cellOf(row, columns.symbol);
  // An exchange lists its futures among the options, with a strike of 0.
  if (!isGiven(named) || /^ ?0(?:[.,]0+)?$/.test(String(named)) || isTotal(row.cells)) return false;
  if (mainFields(columns).some((field) => isFigure(cellOf(row, columns[field])))) return true;
  const K = roughNumber(strike);
  // An expiry that heads a group may stand in the column of strikes.
  return K > 0 && !(isLikelyDate(K) && K > 3 * typicalStrike) && !isCompactDate(K);
}

function readType(row: NumberedRow, columns: QuoteColumns, symbol: OptionSymbol | undefined, group: Group) {
  const cell = cellOf(row, columns.type);
  const suffix = /\d ?([cp])$/i.exec(String(cellOf(row, columns.strike)))?.[1];
  const stated =
    columns.type && isGiven(cell) ? (typeInColumn(columns.type, cell) ?? oneOf('type', cell, OPTION_TYPES)) : undefined;
  const type: OptionType | undefined = columns.side ?? stated ?? symbol?.type ?? typeIn(suffix) ?? group.side;
  if (stated && type !== stated) throw new Refusal(`It is read as a ${type}, but its type is ${stated}.`);
  if (symbol && type !== symbol.type)
    throw new Refusal(`It is read as a ${type}, but its symbol is a ${symbol.type}'s.`);
  return type;
}

/** Whether an expiry is written once, at the top of its rows, as a pivot table or merged cells leave it. */
function isWrittenOnce(cells: readonly unknown[]): boolean {
  return cells.some(mayBeBlank) && cells.every((cell, i) => mayBeBlank(cell) || cell !== cells[i + 1]);
}

/** Reads one quote from each of `rows`, which must be given in their order. */
export function* quoteReader(rows: readonly NumberedRow[], columns: QuoteColumns, notation: Notation) {
  const main = mainFields(columns);

  function fieldReader(field: Field, name: string, isNeeded = main.includes(field)) {
    const column = columns[field];
    if (!column) return () => undefined;
    // Times of last trades all differ, and are slow to look through.
    const cells = columnOf(field === 'lastTrade' ? sampleOf(rows) : rows, column.index);
    let read: FigureReader;
    if (field === 'time' || field === 'lastTrade') read = timeReader(name, column.role, cells);
    else
      read = field === 'volatility' ? volatilityReader(column, cells, notation) : figureReader(name, cells, notation);
    // A column that only adds to the quotes is dropped at its first unreadable cell.
    let isDropped = false;
    return (row: NumberedRow) => {
      try {
        return isDropped ? undefined : read(row.cells[column.index]);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (isNeeded) throw new Refusal(`In ${columnName(column)}, ${error.message}`);
        isDropped = true;
        return undefined;
      }
    };
  }

  const [bid, ask] = [fieldReader('bid', 'bid'), fieldReader('ask', 'ask')];
  yield;
  const [price, volatility] = [fieldReader('price', 'price'), fieldReader('volatility', 'volatility')];
  yield;
  const [strike, lastTrade] = [fieldReader('strike', 'K', true), fieldReader('lastTrade', 'lastTrade')];
  yield;
  const time = fieldReader('time', 'expiry', true);
  const carriesDown = columns.time?.role === 'expiry' && isWrittenOnce(columnOf(rows, columns.time.index));
  let above: number | undefined;
  const unreadable = new Set<unknown>();

  function readExpiry(row: NumberedRow, symbol: OptionSymbol | undefined, group: Group): number | undefined {
    const cell = cellOf(row, columns.time);
    if (columns.time?.rank === CORRECTED || (!symbol && !group.expiry)) {
      return (above = time(row) ?? (carriesDown ? above : undefined));
    }
    const own = unreadable.has(cell) ? undefined : unlessRefused(() => time(row));
    if (own === undefined) unreadable.add(cell);
    if (own === undefined || !isDate(own)) return symbol?.expiry ?? own ?? group.expiry?.();
    const other = symbol?.expiry ?? unlessRefused(() => group.expiry?.());
    // A symbol's date may be the Saturday after the last trading day. Further off, the cell has been misread.
    if (symbol && Math.abs(symbol.expiry - own) > 3) return symbol.expiry;
    return other !== undefined && isYearlessFormOf(own, other) ? other : own;
  }

  function readStrike(row: NumberedRow, symbol?: OptionSymbol): number {
    const written = strike(row);
    if (written === undefined) {
      if (symbol) return symbol.strike;
      throw new Refusal(`${quote(cellOf(row, columns.symbol))} is no option symbol, such as AAPL270618C00250000.`);
    }
    const K = columns.strike?.role === 'strike/1000' ? written / 1000 : written;
    // Some vendors leave out the zeros that mark a symbol's strike as thousandths.
    if (symbol && ![K, 1000 * K].some((one) => Math.abs(one / symbol.strike - 1) < 1e-3)) {
      throw new Refusal(`The strike is ${show(K)}, but its symbol says ${show(symbol.strike)}.`);
    }
    return K;
  }

  return (row: NumberedRow, group: Group): ReadQuote => {
    const symbol = readSymbol(cellOf(row, columns.symbol));
    const traded = lastTrade(row);
    const read = {
      row: row.number,
      type: readType(row, columns, symbol, group),
      K: readStrike(row, symbol),
      T: readExpiry(row, symbol, group),
      bid: bid(row),
      ask: ask(row),
      price: price(row),
      volatility: volatility(row),
      lastTrade: traded !== undefined && isDate(traded) ? traded : undefined,
    };
    return { quote: read, root: symbol?.root };
  };
}
