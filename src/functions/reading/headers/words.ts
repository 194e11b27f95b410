import { tidy } from '../text';

/** A header's words, in lower case: `cBidPx` is c, bid, px. Digits go, since they only tell repeated headers apart. */
export function headerWords(header: string): string[] {
  const spaced = tidy(header).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}
