/** Finds the columns of a table of positions, by their headers and their cells. */
import { Refusal } from '../../../pricing/refusal';
import { COMMON_INPUTS } from '../../../tasks/book/types';
import { quote, rowOf } from '../../../tasks/validation/check';
import { roughNumber } from '../columns/figures';
import { filledCells, sampleOf } from '../columns/sample';
import { holdsTypes } from '../columns/types';
import { columnName, type Column } from '../headers/labels';
import { meaningOfHeader } from '../headers/meanings';
import type { HeaderRole } from '../headers/vocabulary';
import { headerWords } from '../headers/words';
import { readSymbol } from '../symbols';
import { isFigure, type NumberedRow } from '../table';
import { bare } from '../text';
import { vocabulary, wordOf } from '../words';
import { readTicker } from './rows/tickers';

/** The fields of a position, as a table's header names them. */
export const POSITION_FIELDS = ['quantity', 'type', 'K', 'T', ...COMMON_INPUTS, 'n', 'multiplier'] as const;
export type PositionField = (typeof POSITION_FIELDS)[number];

/** What else an export says of a row. `detail` tells a position from its lots, and `value` is the market's. */
const DETAILS = ['symbol', 'underlying', 'description', 'class', 'shares', 'mark', 'value', 'detail', 'day'] as const;
const FIELDS = [...POSITION_FIELDS, ...DETAILS] as const;
type Field = (typeof FIELDS)[number];

interface Meaning {
  readonly field: Field;
  /** Of several columns for a field, the lowest is read. */
  readonly rank: number;
}

export interface PositionColumn extends Column, Meaning {
  /** The unit of a column of times, as a chain's header gives it. */
  readonly role: string;
}

/** Each field's columns, the likeliest first. */
export type PositionColumns = Readonly<Record<Field, readonly PositionColumn[]>> & {
  /** Those headed Delta or Gamma that hold a broker's Greeks, and no jumps. */
  readonly greeks: readonly PositionColumn[];
  /** Whether each row gives its own option and market. It is then taken at its word, and a symbol is only a name. */
  readonly isComplete: boolean;
};

const byForm = (forms: Partial<Record<Field, string>>) =>
  new Map(FIELDS.flatMap((field) => forms[field]?.split(' ').map((form) => [form, field] as const) ?? []));

/** Headers that can only mean the field, then those that a table may use for something else, then brokers' own. */
const VOCABULARIES = [
  vocabulary<Field>([...POSITION_FIELDS, 'symbol', 'description', 'shares'], {
    quantity: 'qty',
    type: 'optiontype putcall callput cp pc',
    S: 's0 spot spotprice underlyingprice stockprice spots',
    K: 'strike strikeprice exerciseprice strikek',
    r: 'riskfreerate riskfree interestrate rater',
    sigma: 'σ',
    lambda: 'λ jumprate jumpintensity jumpsayear',
    gamma: 'γ jumpmean meanjump',
    delta: 'δ jumpvol jumpvolatility',
    T: 'tyears',
    style: 'exercisestyle',
    q: 'dividendyield divyield',
    n: 'steps',
    multiplier: 'mult contractmultiplier tradevaluemultiplier',
    symbol: 'ticker tickersymbol symbolcusip symbolcusip# optionsymbol optioncode localsymbol tradingsymbol',
    description: 'name securitydescription securityname investmentname',
  }),
  byForm({
    quantity: 'position pos contracts lots units size',
    type: 'right instrument kind',
    S: 'underlying',
    r: 'rate',
    sigma: 'vol volatility',
    lambda: 'intensity',
    T: 'expiry expiration expirydate expirationdate maturity years timetoexpiry yearstoexpiry',
    style: 'exercise',
    q: 'yield',
    multiplier: 'contractsize lotsize',
    class: 'class assetclass assetcategory assettype securitytype sectype instrumenttype producttype',
    value: 'value$ totalvalue marketvalue mktval mktvalmarketvalue currentvalue positionvalue markvalue netliq',
    detail: 'levelofdetail datadiscriminator',
    day: 'reportdate asof asofdate cobdate',
  }),
  byForm({
    quantity: 'qtyquantity quantity# qty# netqty netquantity netposition openqty openquantity quantityheld',
    symbol: 'instrument instrumentname financialinstrument financialinstrumentdescription contract security option',
    underlying: 'underlying underlyingsymbol underlyingticker chainsymbol root rootsymbol stock',
    mark: 'shareprice currentprice',
  }),
];

/** The fields that a chain's headers stand for. They rank after the others. */
const CHAIN_FIELDS: Partial<Record<HeaderRole, Field>> = {
  ...{ strike: 'K', type: 'type', expiry: 'T', days: 'T', months: 'T', years: 'T' },
  ...{ spot: 'S', price: 'mark', underlying: 'underlying' },
};

/** The rank of a column that only its cells recommend, or whose header may as well mean what was paid. */
const LAST = 20;

/** What a header may mean, the likeliest first. */
export function meaningsOf(header: string): Meaning[] {
  const word = bare(header);
  const own = VOCABULARIES.flatMap((words, rank) => {
    const field = words.get(word);
    return field ? [{ field, rank }] : [];
  });
  const named = meaningOfHeader(header);
  const field = named && !named.side && CHAIN_FIELDS[named.role];
  if (!field || word === 'premium') return own;
  const isRough = /^price\W*$/.test(word) || (field === 'T' && named.role !== 'expiry');
  return [...own, { field, rank: isRough ? LAST : VOCABULARIES.length + named.rank }];
}

const isType = (cell: unknown) => wordOf('type', cell) !== undefined;
const hasDigit = (cell: unknown) => /\d/.test(String(cell));

/** Whether a column's cells bear out a meaning that its header may have. */
function bearsOut({ field, rank }: Meaning, cells: readonly unknown[]): boolean {
  if (rank === 0 || cells.length === 0) return true;
  if (field === 'type') return cells.some(isType) && !cells.some(readSymbol);
  if (field === 'S') return cells.some(isFigure);
  if (field === 'quantity' || field === 'K') return cells.some(hasDigit) && !cells.some(readSymbol);
  return true;
}

/** A column of descriptions serves for the symbols if it has some, and no header names those. */
function meaningOfColumn(header: string, cells: readonly unknown[], hasSymbolColumn: boolean): Meaning | undefined {
  const named = meaningsOf(header).find((meaning) => bearsOut(meaning, cells));
  if (named && (named.field !== 'description' || hasSymbolColumn)) return named;
  const symbols = cells.filter(readSymbol).length;
  if (symbols > 0 && symbols + cells.filter(readTicker).length > cells.length / 2)
    return { field: 'symbol', rank: LAST };
  return holdsTypes(cells) ? { field: 'type', rank: LAST } : named;
}

/** Delta and Gamma are Greeks beside Theta or Vega, and beside options' symbols that have no lambda to go with them. */
function greeksAmong(found: readonly PositionColumn[], labels: readonly string[], hasSymbols: boolean) {
  const hasOthers = labels.some((label) => headerWords(label).some((word) => ['theta', 'vega', 'θ'].includes(word)));
  const areGreeks = hasOthers || (hasSymbols && !found.some(({ field }) => field === 'lambda'));
  return found.filter(({ header }) => areGreeks && (/^[ΔΓ]$/.test(header) || /^(?:delta|gamma)$/.test(bare(header))));
}

/** Left unread, such a column would make each short position look closed. */
function requireNoShortColumn(labels: readonly string[], rows: readonly NumberedRow[]): void {
  const index = labels.findIndex((label) => /^(?:short(?:qty|quantity)|(?:qty|quantity)short)$/.test(bare(label)));
  const row = index < 0 ? undefined : rows.find(({ cells }) => roughNumber(cells[index]));
  if (!row) return;
  throw new Refusal(
    `${rowOf('positions', row.number)} has a quantity in ${columnName({ index, header: labels[index] })}. ` +
      'Give all the quantities in one column, with the short ones negative.',
  );
}

export function findColumns(labels: readonly string[], rows: readonly NumberedRow[]): PositionColumns {
  requireNoShortColumn(labels, rows);
  const sample = sampleOf(rows);
  const hasSymbolColumn = labels.some((label) => meaningsOf(label)[0]?.field === 'symbol');
  const found = labels.flatMap((header, index): PositionColumn[] => {
    const meaning = meaningOfColumn(header, filledCells(sample, index), hasSymbolColumn);
    const unit = meaningOfHeader(header)?.role;
    return meaning ? [{ ...meaning, index, header, role: unit === 'days' || unit === 'months' ? unit : 'expiry' }] : [];
  });
  found.sort((a, b) => a.rank - b.rank);
  const hasSymbols = ({ field, index }: PositionColumn) =>
    field === 'symbol' && filledCells(sample, index).some(readSymbol);
  const greeks = greeksAmong(found, labels, found.some(hasSymbols));
  const has = (field: Field) => found.some((column) => column.field === field && column.rank <= 1);
  const isTyped = has('type') && has('K');
  // Beside a type and a strike, a column such as Contract or Security may hold the user's own labels.
  const isLabel = (column: PositionColumn) =>
    column.field === 'symbol' && column.rank > 0 && isTyped && !hasSymbols(column);
  const read = found.filter((column) => !greeks.includes(column) && !isLabel(column));
  const byField = Object.fromEntries(FIELDS.map((field) => [field, read.filter((column) => column.field === field)]));
  const quantity = byField.quantity.length > 0 ? byField.quantity : byField.shares;
  const isAllStock =
    has('type') &&
    !has('K') &&
    filledCells(sample, byField.type[0].index).every((cell) => wordOf('type', cell) === 'stock') &&
    !found.some(hasSymbols);
  const isComplete = has('S') && (isAllStock || (isTyped && has('T') && has('lambda')));
  return { ...byField, quantity, greeks, isComplete } as unknown as PositionColumns;
}

/** The column that a field is read from. Refuses two that are as likely. */
export function columnFor(columns: PositionColumns, field: PositionField): PositionColumn | undefined {
  const [first, second] = columns[field];
  if (!second || second.rank > first.rank) return first;
  const both = `${quote(first.header)} and ${quote(second.header)}`;
  throw new Refusal(`positions has two columns for ${field}: ${both}. Rename or remove one.`);
}
