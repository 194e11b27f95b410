/** What tail risk needs of a book: a horizon before every expiry, and one market to move the spot. */
import type { Contract } from '../../pricing/model/contract';
import { SAME_TIME } from '../../pricing/model/schedule-events';
import { Refusal, show } from '../../pricing/refusal';
import { MARKET_FIGURES, type Book, type BookOptions, type Holding, type Shifts } from '../book/types';
import { checkShiftedPricing, inputOf, refuseSeveral, underlyingsOf } from './book-market';
import { about, finite, fraction, refuse, rowOf } from './check';
import { DAYS_PER_YEAR, MAX_YEARS } from './dates';
import type { PositionInput } from './inputs';

const CONFIDENCE = { usual: 0.99, least: 0.5, most: 0.9999 };

export function checkConfidence({ confidence = CONFIDENCE.usual }: BookOptions = {}): number {
  const level = fraction('confidence', finite('confidence', confidence), 1);
  if (level >= CONFIDENCE.least && level <= CONFIDENCE.most) return level;
  const range = `from ${100 * CONFIDENCE.least}% to ${show(100 * CONFIDENCE.most)}%`;
  return refuse('confidence', level, `It must be ${range}: for the worst 1% of outcomes, type 99%.`);
}

/** A position that has the market of all the others: an option if there is one, since stock needs only a spot. */
export function checkOneMarket(book: Book): PositionInput {
  const { positions } = book;
  const names = underlyingsOf(positions);
  if (names.length > 1) refuseSeveral(names, 'tail risk needs one market, which');
  const first = positions.find(({ type }) => type !== 'stock') ?? positions[0];
  for (const position of positions) {
    const hasMarket = position.type !== 'stock' || first.type === 'stock';
    for (const name of ['S', ...(hasMarket ? MARKET_FIGURES : [])] as const) {
      const [one, other] = [first, position].map((own) => inputOf(name, own, book) ?? 0);
      if (show(one) === show(other)) continue;
      throw new Refusal(
        `The markets of rows ${first.row} and ${position.row} of positions differ: ${name} is ${show(one)} and ` +
          `${show(other)}. Tail risk moves one spot in one market, so give ${name} once, as an option.`,
      );
    }
  }
  return first;
}

function checkYears(holdings: readonly Holding[], days = 0): number {
  if (days === 0) {
    throw new Refusal('Tail risk needs a horizon. Give the input days a shift above 0, such as "days",10.');
  }
  const years = days / DAYS_PER_YEAR;
  const expiryOf = ({ pricing }: Holding) => pricing?.contract.expiry ?? Infinity;
  const first = holdings.reduce((least, holding) => (expiryOf(holding) < expiryOf(least) ? holding : least));
  if (years > expiryOf(first) + SAME_TIME) {
    throw new Refusal(
      `The horizon of ${show(days)} days is past the first expiry: row ${first.row} of positions has ` +
        `${show(expiryOf(first) * DAYS_PER_YEAR, 6)} days left. Use fewer days.`,
    );
  }
  return years <= MAX_YEARS ? years : refuse('The shift of days', days, `The limit is ${MAX_YEARS} years.`);
}

/** The underlying under the shifts, as a contract that expires at the horizon. `holdings` are the book's, unshifted. */
export function checkHorizon(book: Book, holdings: readonly Holding[], shifts: Shifts): Contract {
  const T = checkYears(holdings, shifts.days);
  const position = checkOneMarket(book);
  const S = holdings[0].spot * (1 + (shifts.S ?? 0));
  const european = { ...book, options: { ...book.options, S, style: 'european' } } as const;
  const check = (own: Shifts) => checkShiftedPricing({ ...position, type: 'put', K: S, T, n: 0 }, european, own);
  return about(rowOf('positions', position.row), () => {
    // Only the unshifted market can show that an input repeats a curve.
    check({});
    return check(shifts).contract;
  });
}
