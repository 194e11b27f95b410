/** The spot and the yield curve that give each expiry its forward. */
import { MAX_RATE } from '../../../limits';
import { totalYield } from '../../../model/curves';
import type { Curve, CurveQuote } from '../../../model/schedule';
import { forwardPrice, holdingsUntil } from '../../../model/schedule-forward';
import { Refusal } from '../../../refusal';
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import { fromEach, labelOf, type Expiry } from '../quotes/expiries';
import { nearestPairs, parityForward } from './parity';

export interface Carry {
  readonly spot: number;
  /** Absent if the schedule's own yield stands everywhere. */
  readonly yields?: readonly (CurveQuote & { readonly when: number })[];
}

/** A given spot that is further than this share from the implied one was not quoted with the options. */
const STALE_SPOT = 0.005;
/** Each step leaves about the dividends' share of the spot of the error. */
const YIELD_STEPS = 30;

function underlying({ rate, schedule }: FitProblem, spot: number, yields: Curve | undefined = schedule.dividendYield) {
  return { spot, rate, dividendYield: 0, volatility: 0, schedule: { ...schedule, dividendYield: yields } };
}

/** The forward that a spot gives with the schedule's own yield and dividends. */
export const assumedForward = (problem: FitProblem, spot: number, time: number): number =>
  forwardPrice(underlying(problem, spot), time);

/** The spot that gives this forward with the schedule's own yield and dividends. */
export function impliedSpot(problem: FitProblem, time: number, forward: number): number {
  const { asset, dividends, discount } = holdingsUntil(underlying(problem, 1), time).at(-1)!;
  return (forward * discount + dividends) / asset;
}

function chooseSpot(
  problem: FitProblem,
  expiries: readonly Expiry[],
  forwards: readonly (number | undefined)[],
): number {
  const { spot } = problem;
  const first = forwards.findIndex((forward) => forward !== undefined);
  if (first < 0) {
    if (spot !== undefined) return spot;
    throw new Refusal(
      'S is blank, and no strike has a price for both its put and its call to imply the spot from. Give S.',
    );
  }
  const { time } = expiries[first];
  const implied = impliedSpot(problem, time, forwards[first]!);
  if (spot === undefined || Math.abs(implied / spot - 1) > STALE_SPOT) return implied;
  // Hours from expiry, a spot that is only slightly off implies a greater yield than a schedule takes.
  const needed = (totalYield(underlying(problem, spot), time) + Math.log(spot / implied)) / time;
  return problem.keepYield || Math.abs(needed) < MAX_RATE ? spot : implied;
}

/** The yield to `time`, after those `before`, that gives the forward. */
function yieldFor(problem: FitProblem, spot: number, before: Curve, time: number, forward: number): number {
  let value = 0;
  for (let step = 0; step < YIELD_STEPS; step++) {
    const { asset, dividends, discount } = holdingsUntil(
      underlying(problem, spot, [...before, { time, value }]),
      time,
    ).at(-1)!;
    const excess = Math.log(asset / (forward * discount + dividends));
    if (Math.abs(excess) < 1e-13) break;
    value = Math.min(Math.max(value + excess / time, -MAX_RATE), MAX_RATE);
  }
  return value;
}

/** Sets each expiry's forward, from its quotes less their premiums so far. */
export function* findForwards(problem: FitProblem, expiries: readonly Expiry[]): Work<Carry> {
  const forwards = yield* fromEach(expiries, (expiry) => [
    parityForward(nearestPairs(expiry, problem.style), expiry.discount),
  ]);
  const spot = chooseSpot(problem, expiries, forwards);
  const yields: (CurveQuote & { when: number })[] = [];
  expiries.forEach((expiry, i) => {
    const { when, time, options } = expiry;
    expiry.byParity = !problem.keepYield && forwards[i] !== undefined;
    if (expiry.byParity) yields.push({ when, time, value: yieldFor(problem, spot, yields, time, forwards[i]!) });
    else if (options.some(({ defect }) => !defect))
      yields.push({ when, time, value: totalYield(underlying(problem, spot), time) / time });
  });
  const carry = expiries.some(({ byParity }) => byParity) ? { spot, yields } : { spot };
  for (const expiry of expiries) {
    expiry.forward = forwardPrice(underlying(problem, spot, carry.yields), expiry.time);
    expiry.atTheMoney = problem.style === 'european' ? expiry.forward : spot;
    if (expiry.forward > 0) continue;
    throw new Refusal(
      `The schedule's dividends up to ${labelOf(problem, expiry.when)} are worth more than the spot. Check their unit.`,
    );
  }
  return carry;
}
