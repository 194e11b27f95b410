/** Refuses a table that is several chains in one, since a fit to all of them would be a fit to none. */
import { Refusal, show } from '../../../pricing/refusal';
import { quote } from '../../../tasks/validation/check';
import type { ChainQuoteInput } from '../../../tasks/validation/inputs';
import { isoDate } from '../calendar';
import { columnName, type Candidate } from './roles';

/** What an index's weekly, quarterly and afternoon-settled options add to its root: SPXW, NDXP. */
const SERIES_SUFFIX = /^(?:W|P|Q|PM)$/;

/** Two quotes of one option conflict if they differ by this share, and a table is refused if this share of it does. */
const CONFLICT = 0.2;

export function requireOneUnderlying(names: ReadonlySet<string>, column: Candidate): void {
  const [shortest, ...others] = [...names].map((name) => name.toUpperCase()).sort((a, b) => a.length - b.length);
  const isSeries = (name: string) => name.startsWith(shortest) && SERIES_SUFFIX.test(name.slice(shortest.length));
  const other = others.find((name) => name !== shortest && !(shortest.length > 2 && isSeries(name)));
  if (other === undefined) return;
  throw new Refusal(
    `The chain mixes underlyings: ${columnName(column)} has ${quote(shortest)} and ${quote(other)}. ` +
      `Keep the rows of one, or, if they are the same, add the option "columns=${column.index + 1} ignore".`,
  );
}

const keyOf = ({ type, K, T }: ChainQuoteInput) => `${type} ${K} ${T}`;

/** Several days in the column are a history if an option comes twice. Otherwise they are the days of the last trades. */
export function requireOneDay(days: ReadonlySet<number>, column: Candidate, quotes: readonly ChainQuoteInput[]): void {
  if (days.size < 2 || new Set(quotes.map(keyOf)).size === quotes.length) return;
  const [first, second] = [...days].map(isoDate);
  throw new Refusal(
    `The chain has quotes of several days: ${columnName(column)} has ${first} and ${second}. ` +
      `Keep the rows of one day, or, if those are expiries, add the option "columns=${column.index + 1} expiry".`,
  );
}

/** Many options that come twice at different prices mean that a type, an expiry or a day was not read. */
export function requireDistinctOptions(quotes: readonly ChainQuoteInput[]): void {
  const level = ({ ask, price, volatility }: ChainQuoteInput) => ask ?? price ?? volatility ?? 0;
  const quoted = quotes.filter((one) => level(one) > 0);
  const firsts = new Map<string, ChainQuoteInput>();
  const conflicts = quoted.filter((one) => {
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
