/** Says why a chain has nothing to fit. */
import { Refusal } from '../../../refusal';
import type { Expiry } from './expiries';
import type { Listing } from './listing';

/** How many quotes have each status: "12 expired, 3 no bid". */
export function tally(expiries: readonly Expiry[], expired: number): string {
  const statuses = expiries.flatMap(({ options }) => options.map(({ status }) => status));
  const counts = new Map<string, number>([['expired', expired]]);
  for (const status of statuses) counts.set(status, (counts.get(status) ?? 0) + 1);
  return [...counts].flatMap(([status, count]) => (count > 0 ? `${count} ${status}` : [])).join(', ');
}

/** Refuses a chain in which nothing is quoted. */
export function checkQuoted({ expiries, expired }: Listing): void {
  if (expiries.length === 0) {
    throw new Refusal(
      'Every quote has expired. Check the option today. A date alone is the start of its day, so an option that expires today needs its time of expiry, such as expires=16:00.',
    );
  }
  if (expiries.some(({ options }) => options.some(({ defect }) => !defect))) return;
  throw new Refusal(`No quote has a bid and an ask, a price or a volatility to fit: ${tally(expiries, expired)}.`);
}
