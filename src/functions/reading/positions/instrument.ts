/** What a row of positions holds, by its symbol and its words. Nothing here refuses a row. */
import type { OptionType } from '../../../pricing/model/contract';
import { isErrorText } from '../cells';
import { cellOf, isGiven } from '../columns/sample';
import { typeIn } from '../columns/types';
import { labelOf, type Column } from '../headers/labels';
import { readSymbol, type OptionSymbol } from '../symbols';
import type { NumberedRow } from '../table';
import { bare } from '../text';
import { wordOf } from '../words';
import type { PositionColumns } from './columns';
import { leadingName, mentions, readTicker, underlyingName } from './tickers';

/** `option` is one whose type is not said, and `derivative` any other: a future, a warrant or a swap. */
type Kind = OptionType | 'stock' | 'option' | 'cash' | 'bond' | 'derivative';

export interface Instrument {
  /** Its symbol or ticker as written, or else its description. */
  readonly label: string;
  readonly description: string;
  /** What its columns of types and classes say, the likeliest first. */
  readonly kinds: readonly Kind[];
  readonly symbols: readonly OptionSymbol[];
  readonly isTicker: boolean;
  readonly underlying?: string;
  /** Whether it is known to be in that underlying, and no other. */
  readonly isIdentified: boolean;
  /** After a split or a merger, a digit is added to the root of the old options, which deliver something else. */
  readonly isAdjusted: boolean;
}

const CLASSES: readonly (readonly [Kind, RegExp])[] = [
  ['put', /^(?:long|short)puts?$/],
  ['call', /^(?:long|short)calls?$/],
  ['option', /option|^opt|^fs?op$/],
  ['cash', /^cash|moneymarket|^forex|^fx$|^currency$/],
  ['derivative', /^fut|warrant|^war$|cfd|swap|forward|perpetual/],
  ['bond', /bond|fixedincome|bills?$|treasur/],
];

/** A coupon, or a word that no option's or share's symbol has. */
const BOND = /\d ?%|\b(?:bonds?|notes?|bills?|treas\w*|govt|cd)\b/i;

function kindOf(cell: unknown): Kind | undefined {
  const word = bare(cell);
  return typeIn(cell) ?? (wordOf('type', cell) as Kind | undefined) ?? CLASSES.find(([, form]) => form.test(word))?.[0];
}

const cellsIn = (row: NumberedRow, columns: readonly Column[]): unknown[] =>
  columns.map((column) => cellOf(row, column)).filter(isGiven);

function kindsIn(row: NumberedRow, { type, class: classes, isComplete }: PositionColumns, label: string): Kind[] {
  const types = cellsIn(row, isComplete ? type.slice(0, 1) : type).flatMap((cell) => kindOf(cell) ?? []);
  // Beside a symbol, Cash under Type is the kind of account, as against Margin.
  const own = types.filter((kind) => kind !== 'cash' || !label);
  return isComplete && own.length > 0 ? own : [...own, ...cellsIn(row, classes).flatMap((cell) => kindOf(cell) ?? [])];
}

export const typeOf = ({ kinds }: Pick<Instrument, 'kinds'>): OptionType | undefined =>
  kinds.find((kind) => kind === 'put' || kind === 'call');

/** Whether it is an option, a share or neither by a word of its own. */
export const isTyped = (instrument: Pick<Instrument, 'kinds'>): boolean =>
  typeOf(instrument) !== undefined || instrument.kinds.includes('stock');

export function instrumentOf(row: NumberedRow, columns: PositionColumns): Instrument {
  const [names, [named], descriptions] = [columns.symbol, columns.underlying, columns.description].map((own) =>
    cellsIn(row, own).map(labelOf),
  );
  const description = descriptions[0] ?? '';
  const label = names[0] ?? named ?? description;
  const kinds = kindsIn(row, columns, label);
  const symbols = [...names, named, ...(columns.isComplete ? [] : descriptions)].flatMap(
    (text) => readSymbol(text) ?? [],
  );
  const ticker = readTicker(names[0] ?? named);
  const known = { label, description, kinds, symbols, isTicker: ticker !== undefined, isAdjusted: false };
  const stated = named && !readSymbol(named) && !isErrorText(named) ? underlyingName(named) : undefined;
  const root = stated || underlyingName(symbols[0]?.root ?? '') || ticker;
  if (root) {
    const adjusted = symbols[0]?.isUs ? /^\D+\d$/ : typeOf(known) && !columns.isComplete ? /^\D+[12]$/ : undefined;
    const isAdjusted = [root, symbols[0]?.root ?? ticker ?? ''].some((name) => adjusted?.test(name));
    const underlying = /^\D+\d$/.test(root) && isAdjusted ? underlyingName(root.slice(0, -1)) : root;
    return { ...known, underlying, isAdjusted, isIdentified: true };
  }
  if (!isTyped(known) && (kinds.includes('bond') || BOND.test(`${label} ${description}`))) {
    return { ...known, kinds: ['bond'], underlying: label.toUpperCase(), isIdentified: true };
  }
  if (names.length === 0 || isErrorText(label)) return { ...known, isIdentified: false };
  // A company's name, or words such as CALL APPLE INC, could be any ticker's.
  const isOption = kinds.includes('option') || /\b(?:call|put)\b/i.test(`${label} ${description}`);
  const isCode = /\d|^\/|^[A-Z]+-/.test(label) && !/^(?:call|put)\b/i.test(label) && !(isOption && /^\d/.test(label));
  const underlying = isCode && !/^\d/.test(label) ? leadingName(label) : underlyingName(label);
  return { ...known, underlying, isIdentified: isCode };
}

/** Whether an instrument that is not known to be in an underlying may be so all the same. */
export function mayBeIn(instrument: Instrument, underlying: string): boolean {
  const { label, description, kinds, symbols, isTicker, isIdentified } = instrument;
  if (!isIdentified) return true;
  if (kinds[0] === 'bond' && !isTicker) return false;
  if (symbols.length > 0) return symbols.some(({ root }) => underlyingName(root) === underlying);
  return mentions(isTicker ? label : `${label} ${description}`, underlying);
}
