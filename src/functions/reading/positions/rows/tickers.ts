/** The names of underlyings, in one spelling however a broker writes them. */
import { labelOf } from '../../headers/labels';
import { tidy } from '../../text';

/** An index's weekly, quarterly and afternoon-settled options have roots of their own. */
const INDEX_SERIES = /^(SPX|NDX|RUT|VIX)(?:W|P|Q|PM)$/;

/** What says only where a ticker is listed, or points to a footnote: NYSE:XYZ, XYZ.US, XYZ US Equity, XYZ*. */
const VENUE = /^[A-Z]{2,8}: ?|^US\.(?=..)|(?:[. ]US)?(?: EQUITY| INDEX)?\**$/g;

const TICKER = /^[$^.]?[A-Z\d&]{1,10}(?:[./ -][A-Z]{1,3})?$/;
const CUSIP = /^\d{3}[A-Z\d]{5}\d$|^[A-Z]\d{4}[A-Z\d]{3}\d$/;

/** BRK.B, BRK/B and the BRKB of its options' symbols are one name, and so are SPXW and SPX. */
export const underlyingName = (text: string): string =>
  tidy(text)
    .toUpperCase()
    .replace(VENUE, '')
    .replace(/[^\p{L}\d]/gu, '')
    .replace(INDEX_SERIES, '$1');

/** The underlying that a cell names, if it is a bare ticker. */
export function readTicker(cell: unknown): string | undefined {
  const text = labelOf(cell).toUpperCase().replace(VENUE, '');
  return TICKER.test(text) && !CUSIP.test(text) ? underlyingName(text) : undefined;
}

/** The name that a longer text starts with: ESZ6 in /ESZ6 JAN 27, and XYZ in XYZ#F1827C110000. */
export const leadingName = (text: string): string => underlyingName(/[a-z]+(?:\d(?!\d))?/i.exec(text)?.[0] ?? '');

/** Whether a text has a name as one of its words, and not as that of another class of shares: XYZ.TO, but not XYZ.B. */
export const mentions = (text: string, name: string): boolean =>
  !/^[a-z]+[./ -](?:[a-c]|pr?[a-z]|ws)$/i.test(text) &&
  [/[\p{L}\d]+/gu, /\p{L}+/gu].some((word) => text.match(word)?.map(underlyingName).includes(name));
