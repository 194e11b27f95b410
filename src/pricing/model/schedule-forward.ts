import { discountFactor, totalRate, totalYield, type CurvedMarket } from './curves';
import type { DatedEvent } from './schedule';

type Underlying = CurvedMarket & { readonly spot: number };

/** What holding the asset from today until `time` comes to, in today's money. */
export interface Holding {
  readonly time: number;
  /** Today's value of 1 paid at `time`. */
  readonly discount: number;
  /** Today's value of the asset delivered at `time`, if it paid no cash dividends. */
  readonly asset: number;
  /** What the cash dividends take from that, if the spot covers them all. */
  readonly dividends: number;
  /** The event that has just happened. Absent before an event, and at a time that has none. */
  readonly event?: DatedEvent;
}

/** The holding just before and just after each event up to `time`, and last at `time` itself. */
export function holdingsUntil(market: Underlying, time: number): Holding[] {
  const holdings: Holding[] = [];
  let [kept, paid] = [market.spot, 0];
  const note = (at: number, event?: DatedEvent) => {
    const retained = Math.exp(-totalYield(market, at));
    const discount = discountFactor(market, at);
    holdings.push({ time: at, discount, asset: kept * retained, dividends: paid * retained, event });
  };
  for (const event of market.schedule?.events ?? []) {
    if (event.time > time) break;
    note(event.time);
    const growth = Math.exp(totalRate(market, event.time) - totalYield(market, event.time));
    kept *= 1 - event.dividendShare;
    paid = paid * (1 - event.dividendShare) + event.dividend / growth;
    note(event.time, event);
  }
  note(time);
  return holdings;
}

/**
 * The forward price for delivery at `time`, after that date's dividends. It takes every cash dividend as paid in full,
 * so the model's own forward is higher where the spot may not cover one.
 */
export function forwardPrice(market: Underlying, time: number): number {
  const { asset, dividends, discount } = holdingsUntil(market, time).at(-1)!;
  return Math.max(asset - dividends, 0) / discount;
}
