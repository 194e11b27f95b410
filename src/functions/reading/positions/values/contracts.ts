/** Reads what a row holds: its quantity, type, strike, expiry and multiplier. */
import { OPTION_TYPES } from '../../../../pricing/model/contract';
import { Refusal } from '../../../../pricing/refusal';
import { finite, oneOf, quote, refuse } from '../../../../tasks/validation/check';
import type { PositionInput } from '../../../../tasks/validation/inputs';
import { plainValue } from '../../cells';
import type { Clock } from '../../clock';
import { expiryReader } from '../../columns/expiries';
import { roughNumber } from '../../columns/figures';
import { cellOf, isGiven } from '../../columns/sample';
import { timeReader } from '../../columns/times';
import { agreedStrike, isSameStrike, type OptionSymbol } from '../../symbols';
import { columnOf, holdsDates, type NumberedRow } from '../../table';
import { columnFor } from '../columns';
import type { Holding } from '../rows/holding';
import { typeOf, type Instrument } from '../rows/instrument';
import type { Section } from '../sections';
import { cellReaders, isLeftOut, requireFilled } from './cells';
import { quantityReader } from './quantities';

export type HeldContract = Pick<PositionInput, 'quantity' | 'type' | 'K' | 'T' | 'multiplier'>;

/** Words such as CALL XYZ INC $110 EXP 06/18/27, which a fund of covered calls does not have. */
const DESCRIBES_OPTION = /^(?=.*\b(?:call|put)\b).*(?:\$\d|\d\/\d|\bexp\b)/i;

const OTHER_ROWS = 'Remove the row, or keep to another underlying with the option underlying.';

function refuseUntyped({ row, section: { columns }, instrument }: Holding, isOption: boolean): never {
  const cell = cellOf(row, columns.type[0]);
  for (const column of columns.symbol) plainValue('symbol', cellOf(row, column));
  const isMisspelt = instrument.isTicker && isOption && isGiven(cell) && instrument.kinds.length === 0;
  if (columns.isComplete || !instrument.label || isMisspelt) {
    if (columns.type.length === 0) throw new Refusal('It has no symbol and no type. Give it one of them.');
    oneOf('type', plainValue('type', requireFilled('type', cell, true)), [...OPTION_TYPES, 'stock']);
  }
  const name = quote(instrument.label);
  if (instrument.kinds.includes('derivative'))
    throw new Refusal(`${name} is neither stock nor a put or a call. ${OTHER_ROWS}`);
  if (instrument.isTicker) throw new Refusal(`${name} seems to be an option, but it has no type. Give it put or call.`);
  throw new Refusal(`${name} is no ticker, and no option symbol such as AAPL270618C00250000. ${OTHER_ROWS}`);
}

function readType(holding: Holding, symbol?: OptionSymbol): HeldContract['type'] {
  const { row, section, instrument } = holding;
  const { kinds, label, description, isTicker } = instrument;
  const { isComplete, K, T } = section.columns;
  const type = typeOf(instrument) ?? symbol?.type;
  const other = [...kinds, symbol?.type].find((kind) => kind !== type && (kind === 'put' || kind === 'call'));
  if (other) throw new Refusal(`It is called both a ${type} and a ${other}. Correct one.`);
  if (type) return type;
  const terms = [...K, ...T.filter(({ role }) => role === 'expiry')].map((column) => cellOf(row, column));
  // Brokers fill a share's strike with 0, and its days with -1.
  const hasTerms = terms.some((cell) => isGiven(cell) && !(roughNumber(cell) <= 0));
  const isOption = hasTerms || kinds.includes('option') || DESCRIBES_OPTION.test(`${label} ${description}`);
  if (kinds[0] === 'stock' && (isComplete || !label || !isOption)) return 'stock';
  return isTicker && !isOption && !isComplete && !kinds.includes('derivative')
    ? 'stock'
    : refuseUntyped(holding, isOption);
}

/** The one option that a row's symbols name. Some brokers write one of them with its strike in thousandths. */
function symbolOf({ symbols }: Instrument): OptionSymbol | undefined {
  if (symbols.length < 2) return symbols[0];
  const [least] = [...symbols].sort((a, b) => a.strike - b.strike);
  const differs = ({ type, strike, expiry }: OptionSymbol) =>
    type !== least.type || !isSameStrike(least.strike, strike) || Math.abs(expiry - least.expiry) > 1;
  if (symbols.some(differs)) throw new Refusal('Its symbol and its description name different options. Correct one.');
  return least;
}

function timeReaderOf({ columns }: Section, rows: readonly NumberedRow[], clock?: Clock) {
  const [first] = columns.T;
  const cells = first ? columnOf(rows, first.index) : [];
  const areDates = holdsDates(cells);
  const unit = first && first.role !== 'expiry' ? first.role : 'years';
  const own = timeReader('T', areDates ? 'expiry' : unit, cells, clock);
  const agreed = expiryReader(rows, columns.isComplete ? [] : columns.T, () => 'Correct one of them.', clock);
  return (row: NumberedRow, symbol?: OptionSymbol): number => {
    const dated = agreed(row, { symbol: symbol?.expiry });
    if (dated !== undefined) return dated;
    if (!first) throw new Refusal('It has no expiry. Give the table a column headed T or Expiry.');
    const cell = requireFilled('T', plainValue('T', cellOf(row, columnFor(columns, 'T'))), areDates);
    return own(cell) ?? refuse('T', cell, 'It must be a date, or years.');
  };
}

/** Reads the contracts of `rows`, a section's positions. A refusal is about one row. */
export function* contractReader(section: Section, rows: readonly NumberedRow[], clock?: Clock) {
  const { columns } = section;
  const [quantities, strikes, multipliers] = (['quantity', 'K', 'multiplier'] as const).map((field) =>
    columnFor(columns, field),
  );
  if (columns.isComplete) columnFor(columns, 'type');
  const readerOf = cellReaders(section, rows);
  const quantityOf = yield* quantityReader(section, rows, readerOf('quantity', quantities));
  yield;
  const [strike, multiplier] = [readerOf('K', strikes), readerOf('multiplier', multipliers)];
  const expiryOf = timeReaderOf(section, rows, clock);
  yield;

  function strikeOf(row: NumberedRow, symbol?: OptionSymbol): number {
    const cell = cellOf(row, strikes);
    if (symbol && isLeftOut(cell)) return symbol.strike;
    if (!strikes) throw new Refusal('It has no strike. Give the table a column headed K or Strike.');
    return agreedStrike(finite('K', strike(requireFilled('K', cell, true))), symbol);
  }

  return (holding: Holding): HeldContract => {
    const { row, instrument } = holding;
    const symbol = columns.isComplete ? undefined : symbolOf(instrument);
    const type = readType(holding, symbol);
    const cell = cellOf(row, multipliers);
    const own = isLeftOut(cell) ? instrument.symbols[0]?.multiplier : finite('multiplier', multiplier(cell));
    const quantity = quantityOf(row, type);
    if (type === 'stock') return { quantity, type, multiplier: own };
    if (instrument.isAdjusted && own === undefined) {
      throw new Refusal(
        `${quote(instrument.label)} was adjusted for a split or a merger, so it may not deliver the usual number of ` +
          'shares. Give its row a multiplier, in a column of that name.',
      );
    }
    return { quantity, type, K: strikeOf(row, symbol), T: expiryOf(row, symbol), multiplier: own };
  };
}

/** Whether a row is an exchange's option, whose contract is seldom for one share. */
export function isListed({ section, instrument: { symbols, kinds, label, isTicker } }: Holding): boolean {
  return (
    symbols.length > 0 ||
    (!section.columns.isComplete && (kinds.includes('option') || (!isTicker && /\d{6}/.test(label))))
  );
}
