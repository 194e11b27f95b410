import { refuse } from '../../tasks/validation/check';
import { isCurrency } from './currencies';
import { MAX_TEXT, requireShort, tidy } from './text';

export type DecimalMark = '.' | ',';

/** A number as it was written: digits with their marks, a sign, and the power of ten that a unit such as % gives. */
interface Written {
  readonly digits: string;
  readonly sign: '' | '-';
  readonly power: number;
}

const SIMPLE = /^(?:0|\d{4,20})\.\d{1,20}$|^\d{1,20}(?:\.\d{1,2}|\.\d{4,20})?$/;
const PLAIN = /^(\d+(?:[.,]\d*)?|[.,]\d+)(?:e([+-]?\d+))?$/;

/** Digits in groups of three, or in India's lakhs and crores, with the other mark, if any, before the decimals. */
const GROUPED = /^([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const INDIAN = /^([1-9]\d?(,)(?:\d\d,)+\d{3})(?:\.(\d+))?$/;

/** Such as 1,000 or 1.000: a thousand in one country and one in another. */
const GROUP_OR_DECIMALS = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** Such as 110'165, 110-16 or 110-16+: whole points, then 32nds or 64ths. In Switzerland the first is thousands. */
const TICKS = /^\d{1,3}['-](?:\d|[0-5]\d[\d+]?|6[0-3][\d+]?|\d\d\.\d+)$/;

/** A soft hyphen is invisible in a cell, but text copied from a PDF uses it for a minus. */
const SOFT_MINUS = /^[^\d\u00ad]*\u00ad|\de\u00ad/i;

/** What stands before or after the digits: a word, a sign or a bracket. */
const AFFIXES = /\$[a-z]{2}\b|[a-z]{0,3}\p{Sc}|\p{L}+\.?|\S/gu;

const UNIT_POWERS = new Map([
  ...['%', 'pct', 'percent'].map((unit) => [unit, -2] as const),
  ['‰', -3],
  ...['bp', 'bps', '‱'].map((unit) => [unit, -4] as const),
]);

/** The inputs that are often in the thousands. */
const LARGE = ['S', 'K', 'price', 'bid', 'ask', 'n', 'quantity', 'multiplier'];

const EXAMPLES: readonly (readonly [names: readonly string[], example: string])[] = [
  [['S', 'K'], '100 or 42.5'],
  [['price', 'bid', 'ask', 'dividend'], '1.25'],
  [['r', 'q', 'rate', 'yield', 'dividend%', 'earnings'], '0.05 or 5%'],
  [['sigma', 'delta', 'volatility'], '0.2 or 20%'],
  [['gamma'], '-0.1 or -10%'],
  [['lambda'], '0.5 for a jump every two years'],
  [['T', 'when'], '0.5 for half a year, or a date, such as 2027-06-18'],
  [['n'], '400, or left out'],
  [['quantity'], '10, or -10 for a short position'],
  [['multiplier'], '100'],
  [['points', 'days'], '30'],
  [['maxsigma'], '10 for 1000%'],
  [['eps'], '1e-6'],
];

function refuseAsNoNumber(name: string, text: string): never {
  const example = EXAMPLES.find(([names]) => names.includes(name))?.[1];
  return refuse(name, text, `It must be a number${example ? `, such as ${example}` : ''}.`);
}

/** Takes the sign, brackets, currency and unit off a number. Null if anything else surrounds the digits. */
function takeApart(text: string): Written | null {
  // The point of "Rs. 500" belongs to the currency.
  const lower = tidy(text)
    .toLowerCase()
    .replace(/\b(rs|s?fr|kr|rp)\./, '$1 ');
  const start = lower.search(/[.,]?\d/);
  if (start < 0) return null;
  const end = lower.search(/\d\D*$/) + 1;
  const before: string[] = lower.slice(0, start).match(AFFIXES) ?? [];
  const after: string[] = lower.slice(end).replace(/^[.,]/, '').match(AFFIXES) ?? [];
  const isMoney = (affix: string) => isCurrency(affix.replace(/\.$/, ''));
  const units = after.filter((affix) => UNIT_POWERS.has(affix));
  if (units.length > 1 || (units.length > 0 && [...before, ...after].some(isMoney))) return null;

  const signsIn = (affixes: string[]) => affixes.filter((affix) => !isMoney(affix) && !units.includes(affix)).join('');
  const signs = `${signsIn(before)}#${signsIn(after)}`;
  if (!['#', '+#', '-#', '(#)'].includes(signs) || before.some((affix) => UNIT_POWERS.has(affix))) return null;
  const digits = lower.slice(start, /[.,]/.test(lower.charAt(end)) ? end + 1 : end);
  return { digits, sign: /^[-(]/.test(signs) ? '-' : '', power: UNIT_POWERS.get(units[0]) ?? 0 };
}

/** The digits with a decimal point and no grouping. Refuses those that have two readings. */
function ungroup(name: string, text: string, { digits, power }: Written, mark?: DecimalMark): string {
  const doubtful = GROUP_OR_DECIMALS.exec(digits)?.[1];
  if (doubtful) {
    const [decimal, whole] = [digits.replace(',', '.'), digits.replace(doubtful, '')];
    // Nobody means thousands of percent, nor thousands of years by 1.250.
    if (power === -2 || (doubtful === '.' && !LARGE.includes(name) && !(name === 'dividend' && mark))) return decimal;
    if (mark) return doubtful === mark ? decimal : whole;
    refuse(name, text, `It could mean ${whole} or ${Number(decimal)}. Enter it as a number, not as text.`);
  }
  const grouped = GROUPED.exec(digits) ?? INDIAN.exec(digits);
  if (TICKS.test(digits) && (grouped || LARGE.includes(name))) {
    const thousands = grouped ? `${digits.replace("'", '')}, or ` : '';
    refuse(name, text, `It could mean ${thousands}a price in 32nds or 64ths. Enter it as a decimal number.`);
  }
  return grouped ? `${grouped[1].replace(/\D/g, '')}.${grouped[3] ?? ''}` : digits;
}

/** Whether text is written as a number, be it one that is in doubt. */
export function isNumberText(text: string): boolean {
  if (SIMPLE.test(text)) return true;
  const digits = text.length <= MAX_TEXT && takeApart(text)?.digits;
  return Boolean(digits && [PLAIN, GROUPED, INDIAN].some((form) => form.test(digits)));
}

/** The decimal mark that text can only have been written with, if there is one. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  if (SIMPLE.test(text)) return text.includes('.') ? '.' : undefined;
  const digits = text.length <= MAX_TEXT && takeApart(text)?.digits;
  if (!digits || GROUP_OR_DECIMALS.test(digits)) return undefined;
  const grouped = GROUPED.exec(digits) ?? INDIAN.exec(digits);
  if (grouped?.[3] !== undefined) return digits[grouped[1].length] as DecimalMark;
  if (grouped) return ({ ',': '.', '.': ',' } as const)[grouped[2]];
  return PLAIN.test(digits) ? (/[.,]/.exec(digits)?.[0] as DecimalMark | undefined) : undefined;
}

/**
 * Reads a number stored as text, such as `5%`, `(0,05)`, `25bp` or `$1,250.50`, and refuses one that has two readings.
 * `mark` is the decimal mark that the rest of its column shows.
 */
export function readNumberText(name: string, text: string, mark?: DecimalMark): number {
  if (SIMPLE.test(text)) return Number(text);
  requireShort(name, text);
  const written = takeApart(text) ?? refuseAsNoNumber(name, text);
  if (SOFT_MINUS.test(text)) refuse(name, text, 'It has a hidden hyphen, which may be a minus. Type it again.');
  const [, mantissa, exponent = '0'] = PLAIN.exec(ungroup(name, text, written, mark)) ?? refuseAsNoNumber(name, text);
  // Moving the exponent, unlike dividing, makes "7.1%" the very number that 0.071 is.
  return Number(`${written.sign}${mantissa.replace(',', '.')}e${Number(exponent) + written.power}`);
}
