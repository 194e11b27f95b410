/** What a row of positions holds, by its symbol and its words. Nothing here refuses a row. */
import type { OptionType } from '../../../../pricing/model/contract';
import { isErrorText } from '../../cells';
import { cellOf, isGiven } from '../../columns/sample';
import { typeIn } from '../../columns/types';
import { labelOf, type Column } from '../../headers/labels';
import { readSymbol, type OptionSymbol } from '../../symbols';
import type { NumberedRow } from '../../table';
import { bare } from '../../text';
import { wordOf } from '../../words';
import type { PositionColumns } from '../columns';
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
  ['derivative', /^fut|warrant|^war$|^rights$|cfd|swap|forward|perpetual/],
  ['bond', /bond|fixedincome|bills?$|treasur/],
];

/** A coupon, or a word that no option's or share's symbol has. */
const BOND = /\d ?%|\b(?:bonds?|notes?|bills?|treas\w*|govt|cd)\b/i;

/** A name and then figures or a suffix, as a future's or an unknown option's symbol has. */
const CODE = /^(?!call\b|put\b)(?:[-./]*[a-z]+(?:-|.*\d)|\/[a-z]+$)/i;

function kindOf(cell: unknown): Kind | undefined {
  const named = (wordOf('type', cell) as Kind | undefined) ?? typeIn(cell);
  const word = named ? '' : bare(cell);
  return named ?? CLASSES.find(([, form]) => form.test(word))?.[0];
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

type Described = Pick<Instrument, 'label' | 'description' | 'kinds' | 'symbols'>;
type Identity = Pick<Instrument, 'underlying' | 'isIdentified' | 'isAdjusted'>;

/** `root` is the name that a ticker or a symbol gives. Only US symbols are sure to have no digit of their own. */
function identityOfRoot(root: string, described: Described, isComplete: boolean): Identity {
  const [symbol] = described.symbols;
  const adjusted = symbol?.isUs ? /^\D+\d$/ : typeOf(described) && !isComplete ? /^\D+[12]$/ : undefined;
  const underlying = adjusted?.test(root) ? underlyingName(root.slice(0, -1)) : root;
  return {
    underlying,
    isIdentified: true,
    isAdjusted: underlying !== root || Boolean(adjusted?.test(symbol?.root ?? '')),
  };
}

/** Of a row whose symbol is no ticker and no option's. A company's name, or CALL APPLE INC, could be any ticker's. */
function identityOfText({ label, description, kinds }: Described): Identity {
  const isOption = kinds.includes('option') || /\b(?:call|put)\b/i.test(`${label} ${description}`);
  const isNumber = /^\d\S*$/.test(label) && !isOption;
  const isCode = !kinds.includes('stock') && CODE.test(label);
  const underlying = (isCode ? leadingName(label) : underlyingName(label)) || undefined;
  return { underlying, isIdentified: isCode || (isNumber && !kinds.includes('stock')), isAdjusted: false };
}

const isBond = (described: Described) =>
  !isTyped(described) &&
  !described.kinds.includes('option') &&
  (described.kinds.includes('bond') || BOND.test(`${described.label} ${described.description}`));

const UNNAMED: Identity = { isIdentified: false, isAdjusted: false };

export function instrumentOf(row: NumberedRow, columns: PositionColumns): Instrument {
  const textsIn = (own: readonly Column[]) => cellsIn(row, own).map(labelOf);
  const [names, [named], descriptions] = [
    textsIn(columns.symbol),
    textsIn(columns.underlying),
    textsIn(columns.description),
  ];
  const description = descriptions[0] ?? '';
  const label = names[0] ?? named ?? description;
  const kinds = kindsIn(row, columns, label);
  const texts = [...names, named, ...(columns.isComplete ? [] : descriptions)];
  const symbols = texts.map(readSymbol).filter((symbol) => symbol !== undefined);
  const described = { label, description, kinds, symbols };
  const ticker = (names[0] ?? named) && readTicker(label);
  const stated = named && !readSymbol(named) && !isErrorText(named) && underlyingName(named);
  const root = stated || (symbols[0] && underlyingName(symbols[0].root)) || ticker;

  function identify(): Identity {
    if (root) return identityOfRoot(root, described, columns.isComplete);
    if (isBond(described)) return { underlying: label.toUpperCase(), isIdentified: true, isAdjusted: false };
    return names.length === 0 || isErrorText(label) ? UNNAMED : identityOfText(described);
  }

  const { underlying, isIdentified, isAdjusted } = identify();
  return { label, description, kinds, symbols, isTicker: Boolean(ticker), underlying, isIdentified, isAdjusted };
}

/** Whether an instrument that is not known to be in an underlying may be so all the same. */
export function mayBeIn(instrument: Instrument, underlying: string): boolean {
  const { label, description, symbols, isTicker, isIdentified } = instrument;
  if (!isIdentified) return true;
  if (symbols.length > 0)
    return symbols.some(({ root }) => underlyingName(root) === underlying || mentions(root, underlying));
  return isTicker
    ? mentions(label, underlying)
    : !isBond(instrument) && mentions(`${label} ${description}`, underlying);
}
