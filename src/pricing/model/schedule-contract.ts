import { Refusal, show } from '../refusal';
import type { Contract, ExerciseStyle } from './contract';
import { checkVolatilityCurve, firstFrom, totalRate, totalVariance, totalYield } from './curves';
import type { CurveName } from './curves';
import { NO_JUMPS } from './jumps';
import { hasCashDividend, type Complete, type Curve, type JumpKind, type Schedule } from './schedule';
import { isExercisableAfter, liveEvents, SAME_TIME } from './schedule-events';
import { holdingsUntil } from './schedule-forward';

/** Expiries remembered for each schedule and style. */
const KEPT_EXPIRIES = 256;

/** What a schedule comes to for one expiry and style. */
interface LivePart {
  readonly schedule?: Schedule;
  readonly style: ExerciseStyle;
  /** The quote of each curve that is level up to expiry, and 0 for the others. */
  readonly constants: Readonly<Record<CurveName, number>>;
  /** What replaces the contract's own jumps: the schedule's one kind, or none where it has several. */
  readonly ownJumps?: JumpKind;
}

const liveParts = new WeakMap<Schedule, Partial<Record<ExerciseStyle, Map<number, LivePart>>>>();

const isSameKind = (one: JumpKind, other: JumpKind): boolean =>
  one.jumpIntensity === other.jumpIntensity &&
  one.meanLogJump === other.meanLogJump &&
  one.jumpVolatility === other.jumpVolatility;

function livePart(whole: Schedule, expiry: number, style: ExerciseStyle): LivePart {
  const constants = { rate: 0, dividendYield: 0, volatility: 0 };
  const liveCurve = (name: CurveName) => {
    const quotes = whole[name]?.slice(0, firstFrom(whole[name], expiry) + 1);
    if (!quotes || quotes.some(({ value }) => value !== quotes[0].value)) return quotes;
    constants[name] = quotes[0].value;
    return undefined;
  };
  const jumps = whole.jumps?.slice(0, firstFrom(whole.jumps, expiry - SAME_TIME) + 1);
  const oneKind = jumps?.every(({ kinds }) => kinds.length === 1 && isSameKind(kinds[0], jumps[0].kinds[0]));
  const live: Complete<Schedule> = {
    events: liveEvents(whole.events, expiry, style),
    rate: liveCurve('rate'),
    dividendYield: liveCurve('dividendYield'),
    volatility: liveCurve('volatility'),
    jumps: oneKind ? undefined : jumps,
    exerciseToday: style === 'bermudan' && expiry > 0 ? whole.exerciseToday : undefined,
  };
  const { events, ...others } = live;
  const given = Object.entries(others).filter(([, part]) => part !== undefined);
  const early = live.exerciseToday ?? events.some(({ exercise }) => exercise);
  return {
    schedule: events.length + given.length > 0 ? { events, ...Object.fromEntries(given) } : undefined,
    style: style === 'bermudan' && !early ? 'european' : style,
    constants,
    ownJumps: jumps && (oneKind ? jumps[0].kinds[0] : NO_JUMPS),
  };
}

function applied(contract: Contract, { schedule, style, constants, ownJumps }: LivePart): Contract {
  const volatility = contract.volatility + constants.volatility;
  if (schedule?.volatility) checkVolatilityCurve(schedule.volatility, volatility);
  else if (volatility < 0) {
    throw new Refusal(
      `Shifted by ${show(contract.volatility)}, the sigma curve is ${show(volatility)}, below 0. Use a smaller shift.`,
    );
  }
  const rate = contract.rate + constants.rate;
  const dividendYield = contract.dividendYield + constants.dividendYield;
  const plain = { ...withoutSchedule(contract), style, rate, dividendYield, volatility, ...ownJumps };
  return schedule ? { ...plain, schedule } : plain;
}

function withoutSchedule(contract: Contract): Contract {
  const { schedule, ...plain } = contract;
  return schedule ? plain : contract;
}

/**
 * The contract with the part of `whole` that affects it, and with no schedule if none does. A curve that is level up to
 * expiry is added to the contract's constant, one kind of jump that holds throughout becomes the contract's own, and a
 * Bermudan option with no date before expiry becomes European. Contracts of one expiry and style share one pruned schedule.
 */
export function withSchedule(contract: Contract, whole: Schedule): Contract {
  const { expiry, style } = contract;
  let byStyle = liveParts.get(whole);
  if (!byStyle) liveParts.set(whole, (byStyle = {}));
  const byExpiry = (byStyle[style] ??= new Map<number, LivePart>());
  if (byExpiry.size > KEPT_EXPIRIES) byExpiry.clear();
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

/** What is still to come of `dated` once `years` have passed, with its times counted from then. */
function stillToCome<Dated extends { readonly time: number }>(dated: readonly Dated[], years: number): Dated[] {
  return dated.filter(({ time }) => time > years + SAME_TIME).map((entry) => ({ ...entry, time: entry.time - years }));
}

/**
 * The contract once `years` have passed, with the spot held: expiry and every date draw nearer, events that have passed
 * are dropped, and curves keep their forward values. An option that has expired has an expiry of 0.
 */
export function afterTime(contract: Contract, years: number): Contract {
  if (years === 0) return contract;
  const { schedule, style } = contract;
  const expiry = contract.expiry - years > SAME_TIME ? contract.expiry - years : 0;
  const later = { ...contract, expiry };
  if (!schedule) return later;
  const laterCurve = (name: CurveName) => {
    if (!schedule[name]) return undefined;
    later[name] = 0;
    const quotes = curveAfter(contract, name, schedule[name], years);
    return quotes.length > 0 ? quotes : undefined;
  };
  // The last date's jumps go on for ever.
  const jumps = schedule.jumps?.map((entry, i, { length }) =>
    i < length - 1 ? entry : { ...entry, time: Math.max(entry.time, contract.expiry, years + 2 * SAME_TIME) },
  );
  const rest: Complete<Schedule> = {
    events: stillToCome(schedule.events, years),
    rate: laterCurve('rate'),
    dividendYield: laterCurve('dividendYield'),
    volatility: laterCurve('volatility'),
    jumps: jumps && stillToCome(jumps, years),
    exerciseToday: schedule.events.some((event) => isExercisableAfter(event, years)) || undefined,
  };
  return applied(later, livePart(rest, expiry, style));
}

/** The Bermudan option whose holder has let today's exercise date go by. */
export function heldToday(contract: Contract): Contract {
  const { schedule, expiry, style } = contract;
  if (!schedule?.exerciseToday) return contract;
  return applied(contract, livePart({ ...schedule, exerciseToday: undefined }, expiry, style));
}

/**
 * The European option with constant r, q and σ that has the same forward, variance and jumps. Where there is no cash
 * dividend it has exactly the same European price; with one it is the escrowed model, good only as a first guess.
 */
export function europeanEquivalent(contract: Contract): Contract {
  const { schedule, ...plain } = contract;
  const { expiry } = contract;
  if (!schedule || expiry === 0) return { ...contract, style: 'european' };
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
    ...(schedule.jumps && { schedule: { events: [], jumps: schedule.jumps } }),
  };
}

/** Whether `europeanPricer` gives this contract's price, whatever its market. */
export function hasClosedForm({ style, schedule }: Contract): boolean {
  return style === 'european' && !hasCashDividend(schedule);
}
