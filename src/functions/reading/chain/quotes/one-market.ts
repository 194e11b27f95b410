/** A chain is one underlying on one day. A fit to a table that mixes several would be a fit to none. */
import { median } from '../../../../pricing/numerics/statistics';
import { Refusal, show, unlessRefused } from '../../../../pricing/refusal';
import type { Work } from '../../../../pricing/work';
import { quote } from '../../../../tasks/validation/check';
import type { ChainQuoteInput } from '../../../../tasks/validation/inputs';
import { isoDate } from '../../calendar';
import { notationOf } from '../../column';
import { figureReader } from '../../columns/figures';
import { isGiven, sampleOf } from '../../columns/sample';
import { statedTime } from '../../columns/times';
import { columnName } from '../../headers/labels';
import { collect, columnOf, filterRows } from '../../table';
import { tidy } from '../../text';
import type { StatedTime } from '../../time-of-day';
import type { Part } from '../columns/choice';
import type { Candidate, Field } from '../roles';
import type { ReadQuote } from './quote-reader';

/** What an index's weekly, quarterly and afternoon-settled options add to its root: SPXW, NDXP. */
const SERIES_SUFFIX = /^(?:W|P|Q|PM)$/;

/** Two quotes of one option conflict if they differ by this share, and a table is refused if this share of it does. */
const CONFLICT = 0.2;

/** The first column for a field, and the different cells of all its columns. */
function gather(parts: readonly Part[], field: Field): [Candidate | undefined, unknown[]] {
  const cells = parts.flatMap(({ columns, rows }) => (columns[field] ? columnOf(rows, columns[field].index) : []));
  const given = [...new Set(cells)].filter(isGiven);
  return [parts.find(({ columns }) => columns[field])?.columns[field], given];
}

/** `canIgnore` says that the chain can be read without the column. */
function requireOneName(names: Iterable<string>, column: Candidate, canIgnore: boolean): void {
  const [shortest, ...others] = [...names].map((name) => name.toUpperCase()).sort((a, b) => a.length - b.length);
  const isSeries = (name: string) => name.startsWith(shortest) && SERIES_SUFFIX.test(name.slice(shortest.length));
  const other = others.find((name) => name !== shortest && !(shortest.length > 2 && isSeries(name)));
  if (other === undefined) return;
  const otherwise = canIgnore ? `, or, if they are the same, add the option "columns=${column.index + 1} ignore"` : '';
  throw new Refusal(
    `The chain mixes underlyings: ${columnName(column)} has ${quote(shortest)} and ${quote(other)}. ` +
      `Keep the rows of one${otherwise}.`,
  );
}

/** After a split or a merger, a digit is added to the root of the old options, which deliver something else: XYZ1. */
export function withoutAdjusted(read: ReadQuote[]): ReadQuote[] {
  const roots = new Set(read.map(({ root }) => root));
  const adjusted = new Set([...roots].filter((root) => root && /\D\d$/.test(root) && roots.has(root.slice(0, -1))));
  return read.filter(({ root }) => !adjusted.has(root));
}

export function requireOneUnderlying(parts: readonly Part[], read: readonly ReadQuote[]): void {
  const symbols = parts.find(({ columns }) => columns.symbol)?.columns.symbol;
  const isSpeltOut = parts.every(({ columns: { strike, time, type, side } }) => strike && time && !side && type);
  if (symbols) requireOneName(new Set(read.flatMap(({ root }) => root || [])), symbols, isSpeltOut);
  const [underlying, tickers] = gather(parts, 'underlying');
  if (underlying)
    requireOneName(
      tickers.map((ticker) => tidy(String(ticker))),
      underlying,
      true,
    );
}

export function spotOf(parts: readonly Part[]): number | undefined {
  const [, spots] = gather(
    parts.map((part) => ({ ...part, rows: sampleOf(part.rows) })),
    'spot',
  );
  const read = figureReader('S', spots, {});
  return unlessRefused(() => median(spots.flatMap((cell) => read(cell) ?? []))) || undefined;
}

const keyOf = ({ type, K, T }: ChainQuoteInput) => `${type} ${K} ${T}`;

/** The latest time that a column gives. Several days are a history if an option comes twice, and else those of last trades. */
export function* timeOfQuotes(
  parts: readonly Part[],
  quotes: readonly ChainQuoteInput[],
): Work<StatedTime | undefined> {
  const [column, dates] = gather(parts, 'today');
  if (!column) return undefined;
  const notation = notationOf('today', dates);
  const times = yield* collect(dates, (date) => statedTime(date, notation));
  const [first, second] = new Set(times.map(({ local }) => Math.floor(local)));
  if (second === undefined) return times.sort((a, b) => b.local - a.local)[0];
  if (new Set(yield* collect(quotes, keyOf)).size === quotes.length) return undefined;
  const otherwise = quotes.some(({ T }) => T !== undefined)
    ? ''
    : `, or, if those are expiries, add the option "columns=${column.index + 1} expiry"`;
  throw new Refusal(
    `The chain has quotes of several days: ${columnName(column)} has ${isoDate(first)} and ${isoDate(second)}. ` +
      `Keep the rows of one day${otherwise}.`,
  );
}

/** Many options that come twice at different prices mean that a type, an expiry or a day was not read. */
export function* requireDistinctOptions(quotes: readonly ChainQuoteInput[]): Work<void> {
  const level = ({ ask, price, volatility }: ChainQuoteInput) => ask ?? price ?? volatility ?? 0;
  const quoted = quotes.filter((one) => level(one) > 0);
  const firsts = new Map<string, ChainQuoteInput>();
  const conflicts = yield* filterRows(quoted, (one) => {
    const first = firsts.get(keyOf(one)) ?? one;
    firsts.set(keyOf(one), first);
    return Math.abs(Math.log(level(one) / level(first))) > CONFLICT;
  });
  if (conflicts.length <= CONFLICT * quoted.length) return;
  const [one] = conflicts;
  throw new Refusal(
    `Rows ${firsts.get(keyOf(one))?.row} and ${one.row} of the chain read as the same option, at the strike ` +
      `${show(one.K)}, with different quotes, and so do many others. Give each row its expiry and type, and keep ` +
      'to one underlying and one day.',
  );
}
