import { spotLaw } from '../../pricing/european/law';
import { hasCashDividend } from '../../pricing/model/schedule';
import { Refusal, show } from '../../pricing/refusal';
import type { TailRisk } from '../../pricing/tail/profit-law';
import { tailRisk } from '../../pricing/tail/tail-risk';
import type { Work } from '../../pricing/work';
import { checkPosition } from '../validation/book';
import { checkConfidence, checkHorizon } from '../validation/book-tail';
import { holdingResults } from './holding';
import { cumDividend, eventsWithin } from './scenarios';
import type { Book, Holding, Shifts } from './types';

/** A profit under this share of the positions' values is rounding, as in a book whose legs cancel. */
const ROUNDING = 1e-12;
/** As a share of the tail's probability. */
const NEGLIGIBLE = 1e-3;

function* valuesOf(holding: Holding, spots: Float64Array, years: number): Work<number[]> {
  const results = yield* holdingResults('price', holding, spots, { years, paysDividends: false });
  const refusal = results.find((result) => result instanceof Refusal);
  if (refusal) throw refusal;
  return results as number[];
}

/** A spot that cannot cover a dividend pays less of it, and the spot at the horizon does not tell how much less. */
function requireCovered(uncovered: number, confidence: number): void {
  if (uncovered <= NEGLIGIBLE * (1 - confidence)) return;
  throw new Refusal(
    `The spot fails to cover the dividends before the horizon with a probability of ${show(uncovered, 2)}, so what ` +
      'shares receive is not known. Check their size, or give them as dividend%.',
  );
}

/** The risk of the P&L at the horizon. The other shifts happen at once, so the spot moves on under the shifted market. */
export function* bookTailRisk(book: Book, shifts: Shifts): Work<TailRisk> {
  const holdings: Holding[] = [];
  const today: number[] = [];
  for (const position of book.positions) {
    holdings.push(checkPosition(position, book));
    yield;
  }
  const underlying = checkHorizon(book, holdings, shifts);
  for (const holding of holdings) {
    today.push(...(yield* valuesOf(holding, Float64Array.of(holding.spot), 0)));
    yield;
  }
  const { expiry: years } = underlying;
  const events = eventsWithin(underlying, years);
  const shifted: Holding[] = [];
  for (const position of book.positions) {
    shifted.push(checkPosition(position, book, shifts));
    yield;
  }

  function* profitsAt(spots: Float64Array): Work<Float64Array> {
    const withDividends = spots.map((spot) => cumDividend(spot, events));
    const [profits, sizes] = [new Float64Array(spots.length), new Float64Array(spots.length)];
    for (const [i, holding] of shifted.entries()) {
      const values = yield* valuesOf(holding, holding.pricing ? spots : withDividends, years);
      values.forEach((value, k) => {
        profits[k] += value - today[i];
        sizes[k] += Math.abs(value) + Math.abs(today[i]);
      });
      yield;
    }
    return profits.map((profit, k) => (Math.abs(profit) < ROUNDING * sizes[k] ? 0 : profit));
  }

  const corners = holdings.flatMap(({ pricing }) => pricing?.contract.strike ?? []);
  const [law, confidence] = [yield* spotLaw(underlying), checkConfidence(book.options)];
  if (holdings.some(({ pricing }) => !pricing) && hasCashDividend(underlying.schedule)) {
    requireCovered(law.below(ROUNDING * underlying.spot), confidence);
  }
  return yield* tailRisk({ law, profitsAt, corners, confidence });
}
