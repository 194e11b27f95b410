import type { OptionType } from '../../../pricing/model/contract';
import { FILLER, MEANINGS, type HeaderRole } from './vocabulary';
import { headerWords } from './words';

export interface HeaderMeaning {
  readonly role: HeaderRole;
  /** Of several headers for one role, the lowest is the likeliest. */
  readonly rank: number;
  readonly side?: OptionType;
}

/** Where a data feed nests a bid under its quote. */
const NESTING = /^(?:last ?quote|quote|greeks) (?=bid|ask|mid)/;

/** What a join of a table of calls to one of puts adds to their headers, and a word that adds nothing to `Bid`. */
const SUFFIX = /(?<=\p{L}{3}) [xy]$|(?<=bid|ask|offer) quote$/u;

/** A header that gives the unit of the time to expiry, in any of its wordings: `Days to exp`, `T (yrs)`. */
const UNIT = /^(?:(?<days>days?|dte)|(?<months>months)|years?|yrs?)$/;
const TIME_WORDS =
  /^(?:t|tt[em]|tau|time|to|until|left|till|remaining|calendar|tenor|term|exp(?:ir\w+)?|mat(?:urity)?)$/;

const SIDES = new Map<string, OptionType>([
  ...['call', 'calls', 'c', 'ce', '认购', '看涨'].map((word) => [word, 'call'] as const),
  ...['put', 'puts', 'p', 'pe', '认沽', '看跌'].map((word) => [word, 'put'] as const),
]);

/** A title's `Bid: 99.9`, or its size of `3x4`, which is no strike X. */
const WITH_VALUE = /[:=] ?[-+$]?\d|\d ?x ?\d/i;

const MAX_HEADER_LENGTH = 80;

/** A header's words, with those that feeds run together set apart. */
function wordsOf(header: string): string[] {
  return headerWords(header)
    .join(' ')
    .replace(NESTING, '')
    .replace(SUFFIX, '')
    .replace(/^(days|years)to/, '$1 to ')
    .replace(/^(calls?|puts?|c|p)(?=bid|ask|mid|last|price|iv)/, '$1 ')
    .split(' ');
}

function lookUp(words: readonly string[]) {
  const own = words.filter((word) => !FILLER.has(word));
  const unit = own.map((word) => UNIT.exec(word)).find(Boolean);
  if (unit && own.every((word) => UNIT.test(word) || TIME_WORDS.test(word))) {
    return MEANINGS.get(unit.groups?.days ? 'dte' : (unit.groups?.months ?? 'yte'));
  }
  const telling = own.join('');
  const priced = words.some((word) => word === 'price' || word === 'px');
  if (priced && (telling === 'underlying' || telling === 'index')) return MEANINGS.get('spot');
  if (priced && telling === 'lasttrade') return MEANINGS.get('last');
  // Alone, these head a broker's buttons.
  if (!priced && (telling === 'buy' || telling === 'sell')) return undefined;
  if (telling === 'value' && words.includes('option')) return MEANINGS.get('price');
  return MEANINGS.get(telling === '' && priced ? 'price' : telling) ?? MEANINGS.get(telling.replace(/price$/, ''));
}

/** The side that a cell such as `CALLS` or `Put options` names, and nothing else. */
export function sideNamedBy(cell: unknown): OptionType | undefined {
  if (typeof cell !== 'string' || cell.length > MAX_HEADER_LENGTH || /\d/.test(cell)) return undefined;
  const words = wordsOf(cell).filter((word) => !word.startsWith('option'));
  return words.length === 1 ? SIDES.get(words[0]) : undefined;
}

/** What a header says that its column is, if it is of use. A column headed `Call` alone holds the calls' prices. */
export function meaningOfHeader(cell: unknown): HeaderMeaning | undefined {
  if (typeof cell !== 'string' || cell.length > MAX_HEADER_LENGTH || WITH_VALUE.test(cell)) return undefined;
  // A change or a distance in percent is no price, whatever it is a change of.
  const inPercent = cell.includes('%');
  const words = wordsOf(cell);
  const sides = words.flatMap((word) => SIDES.get(word) ?? []);
  const side = sides.length === 1 ? sides[0] : undefined;
  const own = side ? words.filter((word) => !SIDES.has(word)) : words;
  // A remark in brackets leaves a strike a strike, but may make a bid a size.
  const isStrike = /^strike(?: price)? ?\(/i.test(cell);
  const found = sideNamedBy(cell) ? MEANINGS.get('price') : lookUp(isStrike ? ['strike'] : own);
  return found && (!inPercent || found.role === 'volatility') ? { ...found, side } : undefined;
}
