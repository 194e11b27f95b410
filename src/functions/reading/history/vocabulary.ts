/** The words that data vendors head the columns of a price history with. */
import { headerWords } from '../headers/words';

/** What a column of numbers may be, with the best to estimate from first. Only the last is of no use. */
export const PRICE_KINDS = [
  ...(['adjusted close', 'close', 'settlement', 'last', 'price'] as const),
  ...(['unknown', 'other price', 'return', 'no price'] as const),
];
export type PriceKind = (typeof PRICE_KINDS)[number];

/** Matches a header that has any of the words. Each may be a pattern. */
const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words.split(' ').join('|')})(?: |$)`, 'u');

const CLOSE = anyOf(
  'clos(?:e|ing)(?:price|adj)? adjclose schluss(?:kurs)? cl[oô]ture cierre fechamento chiusura zamkni[eę]cie ' +
    'закрытие 收盘价? 收盤價? 終値 종가',
);
const LAST = anyOf('last ltp dernier [uú]ltimo zuletzt closeunadj');
const PRICE = anyOf('prices? spot prc px nav value level kurs preis prix cours precio preço prezzo цена');
const ADJUSTED = anyOf('adj(?:usted)? adjclose closeadj ajustado ajusté bereinigt');
const UNADJUSTED = anyOf('unadj(?:usted)?');

/** The first that matches decides, so `Previous Close` and `Adj Open` are not closes. */
const KINDS: readonly (readonly [RegExp, PriceKind])[] = [
  [anyOf('pre prev(?:ious|close)? prior volumen? turnover factor coefficient'), 'no price'],
  [anyOf('change chg returns? retx? logret pct percent rendite'), 'return'],
  [anyOf('open(?:ing)? high low bid ask vwap erster er[oö]ffnung hoch tief ouverture haut bas'), 'other price'],
  [CLOSE, 'close'],
  [anyOf('settle(?:ment)?'), 'settlement'],
  [LAST, 'last'],
  [PRICE, 'price'],
  [
    anyOf('vol dividends? div splits? gains cap shares trades amount tickvol count openint stuecke stücke wolumen'),
    'no price',
  ],
];

/** Yahoo's page explains each close in its header. */
const wordsOf = (header: string): string =>
  headerWords(header)
    .join(' ')
    .replace(/ adjusted for .*/, '');

export function priceKindOf(header: string): PriceKind {
  const words = wordsOf(header);
  const kind = KINDS.find(([pattern]) => pattern.test(words))?.[1] ?? 'unknown';
  if (kind === 'no price' || kind === 'other price') return kind;
  if (kind === 'return' || header.includes('%')) return 'return';
  if (UNADJUSTED.test(words)) return 'last';
  return ADJUSTED.test(words) ? 'adjusted close' : kind;
}

const DATE = anyOf('dates? datetime timestamp unix epoch datum fecha дата 日期 日付 날짜 일자');
const TIME = anyOf('time zeit uhrzeit hora heure');
const TICKER = /^(?:(?:stock|security|company|ts) )?(?:ticker|symbole?|name|code|security|permno|isin|cusip|ric)$/;

export const namesClose = (header: string): boolean => ['adjusted close', 'close'].includes(priceKindOf(header));
export const namesDate = (header: string): boolean => DATE.test(wordsOf(header));
export const namesTime = (header: string): boolean => TIME.test(wordsOf(header));
export const namesTicker = (header: string): boolean => TICKER.test(wordsOf(header));
