import type { OptionType } from '../../pricing/model/contract';
import { Refusal, show } from '../../pricing/refusal';
import { fullYear, serialOf } from './calendar';
import { monthNumber } from './dates';
import { tidy } from './text';

/** What an option's symbol says. */
export interface OptionSymbol {
  /** Empty where a line above the symbol gives it. */
  readonly root: string;
  readonly type: OptionType;
  readonly strike: number;
  readonly expiry: number;
  /** Whether it is written as those of US options are. */
  readonly isUs: boolean;
  /** Where the symbol gives it. */
  readonly multiplier?: number;
}

const MAX_SYMBOL_LENGTH = 80;

const ROOT = String.raw`(?<root>[a-z][a-z\d./_]{0,11}?(?: [ab])?)`;
const STRIKE = String.raw`\$?(?<strike>\d+(?:[.d]\d+)?)`;
const TYPE = '(?<type>c|p|call|put|ce|pe)';
const YYMMDD = String.raw`(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)`;
const DDMONYY = String.raw`(?<day>\d\d?) ?(?<month>[a-z]{3}) ?(?<year>\d\d|\d{4})`;
const MM_DD_YY = String.raw`(?<month>\d\d?)/(?<day>\d\d?)/(?<year>\d\d|\d{4})`;
const MON_DD_YY = String.raw`(?<month>[a-z]{3}) ?(?<day>\d\d?)[,' ]{1,3}(?<year>\d\d|\d{4})`;

/** thinkorswim's start, with the multiplier: 100 (Weeklys). */
const SERIES = String.raw`(?<multiplier>\d{1,4}) (?:\([a-z ]+\) )?`;

const FORMS = [
  // TD Ameritrade, which puts the year last: AAPL_100325C110
  String.raw`(?<root>[a-z]{1,6}\d?)_(?<month>\d\d)(?<day>\d\d)(?<year>\d\d)${TYPE}(?!\d{8})${STRIKE}`,
  // OCC, and the brokers' short form of it: AAPL251003C00110000, O:AAPL251003C00110000, .AAPL251003C110
  `(?:o:|[-.+])?${ROOT}[ _]?${YYMMDD}${TYPE}${STRIKE}(?:-[a-z])?`,
  // Crypto exchanges: BTC-27JUN25-100000-C, BTC-USD-250627-100000-C
  `${ROOT}-${DDMONYY}-${STRIKE}-${TYPE}(?:-usd[tc])?`,
  `${ROOT}(?:-usd[tc]?(?:_um)?)?-${YYMMDD}-${STRIKE}-${TYPE}`,
  // AAPL|20251003|110.00C
  String.raw`\$?${ROOT}\|20${YYMMDD}\|${STRIKE}w?${TYPE}`,
  // AAPL 10/03/2025 110.00 C, AAPL Oct03'25 110 Call, AAPL 03OCT25 110 C, AAPL 251003 C 110.00, AAPL US 10/03/25 C110
  ...[MM_DD_YY, MON_DD_YY, DDMONYY, YYMMDD].flatMap((date) => [
    String.raw`${ROOT} (?:\([a-z]+\) )?${date} ${STRIKE} ?${TYPE}(?: @[a-z]+)?`,
    `${ROOT} (?:[a-z]{2} )?${date} ${TYPE} ?${STRIKE}(?: equity| index)?`,
  ]),
  // AAPL $110 Call 10/3/2025
  `${ROOT} ${STRIKE} ${TYPE} ${MM_DD_YY}`,
  // thinkorswim, which may leave the root to a line above: AAPL 100 (Weeklys) 3 OCT 25 110 CALL
  String.raw`(?:${ROOT} )?${SERIES}${DDMONYY} (?:\[[ap]m\] )?${STRIKE} ${TYPE}`,
  // Interactive Brokers' portfolio: AAPL OCT2025 110 C [AAPL 251003C00110000 100]
  String.raw`[^[]+\[${ROOT} ?${YYMMDD}${TYPE}${STRIKE} (?<multiplier>\d+)\]`,
  // Cboe until 2019, where one letter is both month and type: 13 Dec 125.00 (IBM1327L125-E)
  String.raw`\d\d [a-z]{3} ${STRIKE} \(${ROOT}(?<year>\d\d)(?<day>\d\d)(?<letter>[a-x])[\d.]+(?:-\w+)?\)`,
  // The same without its description: IBM1327L125
  String.raw`(?<root>[a-z]{1,6})(?<year>\d\d)(?<day>\d\d)(?<letter>[a-x])${STRIKE}(?:-\w+)?`,
].map((form) => new RegExp(`^${form}$`));

/** OCC's strike has eight digits, and is in thousandths. */
const OCC_STRIKE = /^\d{8}$/;

/** Crypto exchanges join the parts with hyphens, and India's end with CE or PE. */
const ABROAD = /\d-[cp](?:-|$)|[cp]e$/;

export function readSymbol(cell: unknown): OptionSymbol | undefined {
  if (typeof cell !== 'string' || cell.length < 9 || cell.length > MAX_SYMBOL_LENGTH) return undefined;
  const text = tidy(cell).toLowerCase();
  if (!/\d\d/.test(text)) return undefined;
  for (const form of FORMS) {
    const parts = form.exec(text)?.groups;
    if (!parts) continue;
    const letter = parts.letter ? parts.letter.charCodeAt(0) - 'a'.charCodeAt(0) : undefined;
    const month = letter === undefined ? Number(parts.month) || monthNumber(parts.month) : (letter % 12) + 1;
    const expiry = serialOf(fullYear(parts.year), month, Number(parts.day));
    const isCall = letter === undefined ? parts.type.startsWith('c') : letter < 12;
    const strike = Number(parts.strike.replace('d', '.')) / (OCC_STRIKE.test(parts.strike) ? 1000 : 1);
    if (!expiry) continue;
    const root = (parts.root ?? '').toUpperCase();
    const multiplier = Number(parts.multiplier) || undefined;
    return { root, type: isCall ? 'call' : 'put', strike, expiry, isUs: !ABROAD.test(text), multiplier };
  }
  return undefined;
}

/** Whether a symbol's strike is `K`. Some vendors leave out the zeros that mark it as thousandths. */
export const isSameStrike = (K: number, strike: number): boolean =>
  [K, 1000 * K].some((one) => Math.abs(one / strike - 1) < 1e-3);

/** A row's own strike, unless its symbol has another. */
export function agreedStrike(K: number, symbol?: OptionSymbol): number {
  if (!symbol || isSameStrike(K, symbol.strike)) return K;
  throw new Refusal(`The strike is ${show(K)}, but its symbol says ${show(symbol.strike)}.`);
}
