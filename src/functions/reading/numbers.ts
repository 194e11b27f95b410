import { refuse } from '../../tasks/validation/check';

const PLAIN = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Such as 1,000 or 1.000: a thousand in one country and one in another. */
const GROUP_OR_DECIMALS = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** Digits in groups of three, with the other mark, if any, before the decimals. */
const GROUPED = /^([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** The arguments that are often in the thousands. */
const LARGE = ['S', 'K', 'price', 'n'];

/** Unsigned digits, with a decimal point and no grouping. */
function normalise(name: string, text: string, digits: string, isPercent: boolean): string {
  const doubtful = GROUP_OR_DECIMALS.exec(digits);
  if (doubtful) {
    const decimal = digits.replace(',', '.');
    // Nobody means thousands of percent, nor thousands of years by 1.250.
    if (isPercent || (doubtful[1] === '.' && !LARGE.includes(name))) return decimal;
    const whole = digits.replace(doubtful[1], '');
    refuse(name, text, `It could mean ${whole} or ${Number(decimal)}. Enter it as a number, not as text.`);
  }
  const grouped = GROUPED.exec(digits);
  return grouped ? `${grouped[1].replace(/\D/g, '')}.${grouped[3] ?? ''}` : digits.replace(',', '.');
}

/** Reads a number stored as text, such as `5%`, `0,05` or `$1,250.50`, and refuses one that is in doubt. */
export function readNumberText(name: string, text: string): number {
  const tidy = text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .trim();
  const parts = /^([+-]?) ?(?:[$€£¥] ?)?(.*?) ?(?:(%)|[$€£¥])?$/.exec(tidy);
  const [, sign = '', digits = '', percent] = parts ?? [];
  const plain = normalise(name, text, digits, Boolean(percent));
  if (!PLAIN.test(plain)) refuse(name, text, 'It must be a number, such as 0.05 or 5%.');
  // Moving the exponent, unlike dividing, makes "7.1%" the very number that 0.071 is.
  const [mantissa, exponent = '0'] = plain.toLowerCase().split('e');
  return Number(`${sign}${mantissa}e${Number(exponent) - (percent ? 2 : 0)}`);
}
