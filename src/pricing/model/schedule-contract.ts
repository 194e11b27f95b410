import { LRUCache } from 'lru-cache';
import { Refusal, show } from '../refusal';
import type { Contract, ExerciseStyle } from './contract';
import { checkVolatilityCurve, CURVE_NAMES, firstFrom, totalRate, totalVariance, totalYield } from './curves';
import type { CurveName } from './curves';
import { hasCashDividend, type Curve, type Schedule } from './schedule';
import { liveEvents, SAME_TIME } from './schedule-events';
import { holdingsUntil } from './schedule-forward';

/** Expiries remembered for each schedule and style. */
const KEPT_EXPIRIES = 256;

/** What a schedule comes to for one expiry and style. */
interface LivePart {
  readonly schedule?: Schedule;
  readonly style: ExerciseStyle;
  /** The quote of each curve that is level up to expiry, and 0 for the others. */
  readonly constants: Readonly<Record<CurveName, number>>;
}

const liveParts = new WeakMap<Schedule, Partial<Record<ExerciseStyle, LRUCache<number, LivePart>>>>();

function livePart(whole: Schedule, expiry: number, style: ExerciseStyle): LivePart {
  const events = liveEvents(whole.events, expiry, style);
  const constants = { rate: 0, dividendYield: 0, volatility: 0 };
  const curves: Partial<Record<CurveName, Curve>> = {};
  for (const name of CURVE_NAMES) {
    const quotes = whole[name]?.slice(0, firstFrom(whole[name], expiry) + 1);
    if (quotes?.some(({ value }) => value !== quotes[0].value)) curves[name] = quotes;
    else if (quotes) constants[name] = quotes[0].value;
  }
  return {
    schedule: events.length > 0 || Object.keys(curves).length > 0 ? { events, ...curves } : undefined,
    style: style === 'bermudan' && !events.some(({ exercise }) => exercise) ? 'european' : style,
    constants,
  };
}

function applied(contract: Contract, { schedule, style, constants }: LivePart): Contract {
  const { type, spot, strike, expiry, jumpIntensity, meanLogJump, jumpVolatility } = contract;
  const rate = contract.rate + constants.rate;
  const dividendYield = contract.dividendYield + constants.dividendYield;
  const volatility = contract.volatility + constants.volatility;
  if (schedule?.volatility) checkVolatilityCurve(schedule.volatility, volatility);
  else if (volatility < 0) {
    throw new Refusal(
      `Shifted by ${show(contract.volatility)}, the sigma curve is ${show(volatility)}, below 0. Use a smaller shift.`,
    );
  }
  const jumps = { jumpIntensity, meanLogJump, jumpVolatility };
  const plain = { type, style, spot, strike, expiry, rate, dividendYield, volatility, ...jumps };
  return schedule ? { ...plain, schedule } : plain;
}

/**
 * The contract with the part of `whole` that affects it, and with no schedule if none does. A curve that is level up to
 * expiry is added to the contract's constant, and a Bermudan option with no date before expiry becomes European.
 * Contracts of one expiry and style share one pruned schedule.
 */
export function withSchedule(contract: Contract, whole: Schedule): Contract {
  const { expiry, style } = contract;
  let byStyle = liveParts.get(whole);
  if (!byStyle) liveParts.set(whole, (byStyle = {}));
  const byExpiry = (byStyle[style] ??= new LRUCache({ max: KEPT_EXPIRIES }));
  let part = byExpiry.get(expiry);
  if (!part) byExpiry.set(expiry, (part = livePart(whole, expiry, style)));
  return applied(contract, part);
}

const TOTALS = { rate: totalRate, dividendYield: totalYield, volatility: totalVariance };

/** The quotes, shift included, that keep the curve's forward values once `years` have passed. */
function curveAfter(contract: Contract, name: CurveName, curve: Curve, years: number): Curve {
  // Beyond its last date a curve's forward value is its last quote, which is about to change. A quote at expiry pins it.
  const end = Math.max(contract.expiry, years + 2 * SAME_TIME);
  const times = [...curve.map(({ time }) => time), ...(end > curve.at(-1)!.time ? [end] : [])];
  const passed = TOTALS[name](contract, years);
  let variance = 0;
  return times
    .filter((time) => time > years + SAME_TIME)
    .map((time) => {
      const total = TOTALS[name](contract, time) - passed;
      variance = Math.max(variance, total);
      const value = name === 'volatility' ? Math.sqrt(variance / (time - years)) : total / (time - years);
      return { time: time - years, value };
    });
}

/**
 * The contract once `years` have passed, with the spot held: expiry and every date draw nearer, events that have passed
 * are dropped, and curves keep their forward values. An option that has expired has an expiry of 0.
 */
export function afterTime(contract: Contract, years: number): Contract {
  if (years === 0) return contract;
  const { schedule, style } = contract;
  const expiry = contract.expiry - years > SAME_TIME ? contract.expiry - years : 0;
  if (!schedule) return { ...contract, expiry };
  const events = schedule.events
    .filter(({ time }) => time > years + SAME_TIME)
    .map((event) => ({ ...event, time: event.time - years }));
  const curves: Partial<Record<CurveName, Curve>> = {};
  const later = { ...contract, expiry };
  for (const name of CURVE_NAMES) {
    const curve = schedule[name];
    if (!curve) continue;
    const quotes = curveAfter(contract, name, curve, years);
    if (quotes.length > 0) curves[name] = quotes;
    later[name] = 0;
  }
  return applied(later, livePart({ events, ...curves }, expiry, style));
}

/**
 * The European option with constant parameters that has the same forward and the same total variance. Where there is no
 * cash dividend it has exactly the same European price; with one it is the escrowed model, good only as a first guess.
 */
export function europeanEquivalent(contract: Contract): Contract {
  const { schedule, ...plain } = contract;
  if (!schedule) return { ...plain, style: 'european' };
  const { expiry } = contract;
  const { asset, dividends } = holdingsUntil(contract, expiry).at(-1)!;
  const earningsVariance = schedule.events.reduce((sum, { earnings }) => sum + earnings ** 2, 0);
  const payout = totalYield(contract, expiry);
  return {
    ...plain,
    style: 'european',
    spot: Math.max((asset - dividends) * Math.exp(payout), Number.MIN_VALUE),
    rate: totalRate(contract, expiry) / expiry,
    dividendYield: payout / expiry,
    volatility: Math.sqrt((totalVariance(contract, expiry) + earningsVariance) / expiry),
  };
}

/** Whether `europeanEquivalent` has exactly this contract's price. */
export function hasClosedForm({ style, schedule }: Contract): boolean {
  return style === 'european' && !hasCashDividend(schedule);
}
