/** What `volscale` and `dividends=paid` do to a contract and its spot. */
import type { Contract } from '../../pricing/model/contract';
import { mapJumps } from '../../pricing/model/jumps';
import type { DatedEvent } from '../../pricing/model/schedule';
import { SAME_TIME } from '../../pricing/model/schedule-events';

/** The contract with every move of ln S multiplied by `factor`: the diffusion, each kind of jump, and earnings. */
export function widened(contract: Contract, factor: number): Contract {
  const wide = mapJumps({ ...contract, volatility: factor * contract.volatility }, (kind) => ({
    ...kind,
    meanLogJump: factor * kind.meanLogJump,
    jumpVolatility: factor * kind.jumpVolatility,
  }));
  if (!wide.schedule) return wide;
  const events = wide.schedule.events.map((event) => ({ ...event, earnings: factor * event.earnings }));
  const volatility = wide.schedule.volatility?.map(({ time, value }) => ({ time, value: factor * value }));
  return { ...wide, schedule: { ...wide.schedule, events, ...(volatility && { volatility }) } };
}

/** The contract's events within `years` from today. It has none after its expiry. */
export function eventsWithin({ schedule }: Contract, years: number): DatedEvent[] {
  return schedule?.events.filter(({ time }) => time <= years + SAME_TIME) ?? [];
}

/** What the dividends among `events` leave of a spot. */
export function exDividend(spot: number, events: readonly DatedEvent[]): number {
  return events.reduce((left, { dividendShare, dividend }) => Math.max(left * (1 - dividendShare) - dividend, 0), spot);
}

/**
 * What a share is worth together with the dividends among `events`, once the spot is `spot`. A proportional dividend
 * depends on the path, so it is taken as reinvested.
 */
export function cumDividend(spot: number, events: readonly DatedEvent[]): number {
  return events.reduceRight((worth, { dividendShare, dividend }) => (worth + dividend) / (1 - dividendShare), spot);
}
