import type { OptionType } from '../../../pricing/model/contract';
import { tidy } from '../text';
import type { Meaning, Role } from './roles';

/** Each role's headers, as joined words. A later group yields to an earlier one: a last trade to a mid. */
const HEADERS: Partial<Record<Role, readonly string[]>> = {
  strike: ['strike strikes k strk exercise basispreis ausübungspreis 行权价', 'x'],
  type: ['type typ cp pc cpflag callput putcall callorput putorcall right optntp', 'side kind class flag cepe'],
  expiry: [
    'expiry expiration expirydate expirationdate expiredate expirdate expdate exdate exp expires expire expirydt ' +
      'expiredt xprydt expirytime expirationtime expirationtimestamp maturitydate verfall verfallsdatum 到期日',
    'maturity t ttm tte tau tenor term timetoexpiry timetoexpiration timetomaturity lasttradingday lasttradedateormonth',
  ],
  days: ['dte dtm'],
  years: ['yte yearfraction'],
  bid: ['bid bids geld geldkurs 买价', 'closebid closingbid'],
  ask: ['ask asks offer ofr brief briefkurs 卖价', 'closeask closingask'],
  price: [
    'mid midpoint midquote middle',
    'mark',
    'price prices premium market preis',
    'settle settlement dailysettlement dailysettlem sttlm sett',
    'last lastsale ltp latest lasttraded 最新价',
    'close closing dayclose cls',
  ],
  volatility: [
    'iv impliedvolatility impliedvol implvol implvolatility impvol impvolatility ivol ivm midiv ivmid implied ' +
      'impliedvolatilitymid impliedvola bsvol blackvol marketvol marketiv 隐含波动率',
    'markiv volatility sigma σ vola',
    'vol vols',
  ],
  'last trade': ['lasttradedate lasttradetime lasttrade lasttradedatetime lastdate lasttradetimestamp'],
  underlying: ['underlying underlyingsymbol underlyingticker ticker symbol root rootsymbol actsymbol tckrsymb secid'],
  spot: ['spot s underlyinglast underlyingclose underlyingvalue stock stk undrlyg activeunderlying'],
  today: ['quotedate date tradedate datadate asof asofdate snapshotdate valuationdate pricingdate traddt'],
};

const MEANINGS = new Map(
  Object.entries(HEADERS).flatMap(([role, groups]) =>
    groups.flatMap((group, rank) => group.split(' ').map((name) => [name, { role: role as Role, rank }] as const)),
  ),
);

/** Words that leave a header's meaning as it is. */
const FILLER = new Set(
  'price pric prc pr px option options opt contract best top details in eod usd eur gbp inr btc eth edt est et utc'.split(
    ' ',
  ),
);

/** Where a data feed nests a bid under its quote. */
const NESTING = /^(?:last ?quote|quote|greeks) (?=bid|ask|mid)/;

/** A header that gives the unit of the time to expiry, in any of its wordings: `Days to exp`, `T (yrs)`. */
const UNIT = /^(?:(?<days>days?|dte)|years?|yrs?)$/;
const TIME_WORDS = /^(?:t|tt[em]|tau|time|to|until|left|remaining|calendar|tenor|term|exp(?:ir\w+)?|mat(?:urity)?)$/;

const SIDES = new Map<string, OptionType>([
  ...['call', 'calls', 'c', 'ce'].map((word) => [word, 'call'] as const),
  ...['put', 'puts', 'p', 'pe'].map((word) => [word, 'put'] as const),
]);

const MAX_HEADER_LENGTH = 80;

/** A header's words, in lower case: `cBidPx` is c, bid, px. Digits go, since they only tell repeated headers apart. */
function wordsOf(header: string): string[] {
  const spaced = tidy(header).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const words = (spaced.toLowerCase().match(/\p{L}+/gu) ?? []).join(' ').replace(NESTING, '');
  return words
    .replace(/^(days|years)to/, '$1 to ')
    .replace(/^(calls?|puts?)(?=bid|ask|mid|last|price|iv)/, '$1 ')
    .split(' ');
}

function lookUp(words: readonly string[]) {
  const own = words.filter((word) => !FILLER.has(word));
  const unit = own.map((word) => UNIT.exec(word)).find(Boolean);
  if (unit && own.every((word) => UNIT.test(word) || TIME_WORDS.test(word))) {
    return MEANINGS.get(unit.groups?.days ? 'dte' : 'yte');
  }
  const telling = own.join('');
  const priced = words.some((word) => word === 'price' || word === 'px');
  if (priced && (telling === 'underlying' || telling === 'index')) return MEANINGS.get('spot');
  if (priced && telling === 'lasttrade') return MEANINGS.get('last');
  if (telling === 'exercise' && !priced) return undefined;
  return MEANINGS.get(telling === '' && priced ? 'price' : telling) ?? MEANINGS.get(telling.replace(/price$/, ''));
}

/** The side that a cell such as `CALLS` or `Put options` names, and nothing else. */
export function sideNamedBy(cell: unknown): OptionType | undefined {
  if (typeof cell !== 'string' || cell.length > MAX_HEADER_LENGTH || /\d/.test(cell)) return undefined;
  const words = wordsOf(cell).filter((word) => !word.startsWith('option'));
  return words.length === 1 ? SIDES.get(words[0]) : undefined;
}

/** What a header says that its column is, if it is of use. A column headed `Call` alone holds the calls' prices. */
export function meaningOfHeader(cell: unknown): (Meaning & { readonly rank: number }) | undefined {
  if (typeof cell !== 'string' || cell.length > MAX_HEADER_LENGTH) return undefined;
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
