import { Refusal } from '../../pricing/refusal';

/** The most characters that are read from one cell. Longer text is refused before any pattern is tried on it. */
export const MAX_TEXT = 2000;

const PRINTABLE_ASCII = /^[ -~]*$/;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}\u2800]/gu;
const VISIBLE = /[^\s\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}\u2800]/u;

/** Every hyphen, dash and minus, but not the wave dashes, which mean "about". */
const DASH = /(?![〜〰])[\p{Dash}˗⁃➖]/gu;

/** Small and full-width forms. Normalising all text would also turn 5² into 52. */
const WIDE = /[\ufe50-\ufe6b\uff01-\uff5e]/g;

/** Arabic-Indic, Persian and Devanagari digits, and the code point of each script's zero. */
const OTHER_DIGITS = /[٠-٩۰-۹०-९]/g;
const ZEROS = [0x966, 0x6f0, 0x660];

function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  return String(code - (ZEROS.find((zero) => code >= zero) ?? 0));
}

export const hasVisibleText = (text: string): boolean => text.length > MAX_TEXT || VISIBLE.test(text);

export function requireShort(name: string, text: string): void {
  if (text.length <= MAX_TEXT) return;
  throw new Refusal(`${name} is a text of ${text.length} characters. The limit is ${MAX_TEXT}.`);
}

/** Text as it looks: without invisible characters, and with plain digits, hyphens, apostrophes and single spaces. */
export function tidy(text: string): string {
  const plain = PRINTABLE_ASCII.test(text)
    ? text
    : text
        .replace(/(?!\ufeff)\s/g, ' ')
        .replace(INVISIBLE, '')
        .replace(WIDE, (wide) => wide.normalize('NFKC'))
        .replace(DASH, '-')
        .replace(OTHER_DIGITS, asciiDigit)
        .replace(/[‘’ʼ′´]/g, "'")
        .replace(/٫/g, '.')
        .replace(/٬/g, ',')
        .replace(/٪/g, '%');
  return plain.replace(/ {2,}/g, ' ').trim();
}

/** A word or a header as it is looked up: in lower case, without spaces or punctuation. Empty for any other cell. */
export function bare(cell: unknown): string {
  if (typeof cell !== 'string' || cell.length > MAX_TEXT) return '';
  return tidy(cell)
    .toLowerCase()
    .replace(/[ ._"'“”/()[\]:*-]/g, '');
}
