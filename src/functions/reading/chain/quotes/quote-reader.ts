import { OPTION_TYPES, type OptionType } from '../../../../pricing/model/contract';
import { Refusal } from '../../../../pricing/refusal';
import { oneOf, quote } from '../../../../tasks/validation/check';
import { isDate } from '../../../../tasks/validation/dates';
import type { ChainQuoteInput } from '../../../../tasks/validation/inputs';
import { isCompactDate, isLikelyDate } from '../../calendar';
import type { Notation } from '../../cells';
import { figureReader, roughNumber, type FigureReader } from '../../columns/figures';
import { cellOf, isGiven, sampleOf } from '../../columns/sample';
import { timeReader } from '../../columns/times';
import { typeIn } from '../../columns/types';
import { columnName } from '../../headers/labels';
import { agreedStrike, readSymbol, type OptionSymbol } from '../../symbols';
import { columnOf, isFigure, isTotal, type NumberedRow } from '../../table';
import { mainFields, type Part, type QuoteColumns } from '../columns/choice';
import { volatilityReader } from '../columns/units';
import type { Group } from '../layout/groups';
import type { Field } from '../roles';
import { quoteExpiryReader } from './expiry';
import { typeInColumn } from './option-type';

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

/** Reads one quote from each of a part's rows, which must be given in their order. */
export function* quoteReader(part: Part, notation: Notation) {
  const { rows, columns } = part;
  const main = mainFields(columns);

  function fieldReader(field: Field, name: string, isNeeded = main.includes(field)) {
    const column = columns[field];
    if (!column) return () => undefined;
    // Times of last trades all differ, and are slow to look through.
    const cells = columnOf(field === 'lastTrade' ? sampleOf(rows) : rows, column.index);
    let read: FigureReader;
    if (field === 'time' || field === 'lastTrade') read = timeReader(name, column.role, cells, notation.clock);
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
  const readExpiry = quoteExpiryReader(part, fieldReader('time', 'expiry', true), notation.clock);

  function readStrike(row: NumberedRow, symbol?: OptionSymbol): number {
    const written = strike(row);
    if (written === undefined) {
      if (symbol) return symbol.strike;
      throw new Refusal(`${quote(cellOf(row, columns.symbol))} is no option symbol, such as AAPL270618C00250000.`);
    }
    return agreedStrike(columns.strike?.role === 'strike/1000' ? written / 1000 : written, symbol);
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
