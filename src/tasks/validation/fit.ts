import { JUMP_PARAMETERS } from '../../pricing/estimation/types';
import { JUMP_FITS, type DatedQuote, type FitProblem, type JumpFit } from '../../pricing/fitting/fit-types';
import { GIVEN_QUOTES } from '../../pricing/fitting/packed-quotes';
import { EXERCISE_STYLES, OPTION_TYPES, type ExerciseStyle } from '../../pricing/model/contract';
import type { Curve } from '../../pricing/model/schedule';
import { Refusal } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import { checkAgainstSchedule } from './schedule-agreement';
import { FITTED_KINDS } from './calibration';
import { about, finite, oneOf, onlyKeys, positive, refuse, rowOf } from './check';
import { checkExpiry, isDate, nearExpiryWarning, showTime, timeOfExpiry, yearsTo } from './dates';
import type { ChainQuoteInput, ScheduleRow } from './inputs';
import {
  checkConvention,
  checkHeldParameters,
  checkMaxSigma,
  checkRate,
  isFutures,
  MARKET_OPTIONS,
  type MarketOptions,
  type ModelInput,
} from './market';
import { checkSchedule, type CheckedSchedule } from './schedule';

/** `lambda`, `gamma` or `delta`, if given, is held fixed. */
export interface FitOptions<Time = number> extends MarketOptions<Time>, Partial<Omit<ModelInput, 'sigma'>> {
  /** `dated` fits jumps for each stretch between expiries, and `shared`, the default, one set for all */
  readonly jumps?: JumpFit;
  /** The expiry of the quotes that have none */
  readonly expiry?: Time;
  /** `given` keeps the schedule's own yield, where put-call parity would otherwise set it */
  readonly yield?: 'given';
  /** `flat` fits one sigma, and not one for each expiry */
  readonly sigma?: 'flat';
}

export interface FitInput<Time = number> {
  readonly quotes: readonly ChainQuoteInput<Time>[];
  /** Spot; implied by put-call parity if left out */
  readonly S?: number;
  /** Continuous rate */
  readonly r: number;
  /** European if left out */
  readonly style?: ExerciseStyle;
  readonly options?: FitOptions<Time>;
  /** Earnings with no value, or a value of 0, are fitted */
  readonly schedule?: readonly ScheduleRow<Time>[];
}

export const FIT_OPTIONS = [...MARKET_OPTIONS, 'jumps', 'expiry', 'yield', 'sigma', ...JUMP_PARAMETERS] as const;

export const MAX_CHAIN_QUOTES = 100_000;
const QUOTES_PER_PAUSE = 1000;

const NO_SCHEDULE: CheckedSchedule = { schedule: { events: [] }, blanks: [], kinds: new Set(), passedKinds: new Set() };

/** A figure of 0 or less is how a chain says that there is none. */
function ifQuoted(name: string, value: unknown): number | undefined {
  return value !== undefined && value !== null && finite(name, value) > 0 ? (value as number) : undefined;
}

function checkQuote(input: ChainQuoteInput, options: FitOptions): DatedQuote {
  const given = input.T ?? options.expiry;
  if (given === undefined) throw new Refusal('It has no expiry. Give the option expiry, such as "expiry=2027-06-18".');
  const when = timeOfExpiry(given, options);
  const years = yearsTo('T', when, options);
  const [bid, ask, price, volatility] = (['bid', 'ask', 'price', 'volatility'] as const).map((name) =>
    ifQuoted(name, input[name]),
  );
  const { type, lastTrade } = input;
  if (type === undefined && (bid ?? ask ?? price) !== undefined)
    refuse('type', type, "A price must be a put's or a call's.");
  const dated = lastTrade !== undefined && (options.today !== undefined || !isDate(lastTrade));
  return {
    type: type === undefined ? type : oneOf('type', type, OPTION_TYPES),
    strike: positive('K', input.K),
    when,
    expiry: years > 0 ? checkExpiry(when, options) : years,
    bid,
    ask,
    price,
    volatility,
    lastTradeAge: dated ? -yearsTo('lastTrade', lastTrade, options) : undefined,
  };
}

function* checkQuotes({ quotes, options = {} }: FitInput): Work<DatedQuote[]> {
  if (!quotes?.length) throw new Refusal('The chain holds no quote.');
  if (quotes.length > MAX_CHAIN_QUOTES) {
    throw new Refusal(
      `The chain has ${quotes.length} quotes, and the limit is ${MAX_CHAIN_QUOTES}. Give fewer expiries or strikes.`,
    );
  }
  if (options.expiry !== undefined) {
    yearsTo('expiry', options.expiry, options);
    if (quotes.every(({ T }) => T !== undefined && T !== options.expiry)) {
      throw new Refusal('The option expiry has no effect, as the chain has its own expiries. Remove it.');
    }
  }
  const checked: DatedQuote[] = [];
  for (const [i, input] of quotes.entries()) {
    checked.push(about(rowOf('the chain', input.row ?? i + 1), () => checkQuote(input, options)));
    if ((i + 1) % QUOTES_PER_PAUSE === 0) yield;
  }
  return checked;
}

function isSet<Key extends 'yield' | 'sigma'>(
  options: FitOptions,
  key: Key,
  word: NonNullable<FitOptions[Key]>,
): boolean {
  return options[key] !== undefined && oneOf<string>(key, options[key], [word]) === word;
}

function checkJumps(options: FitOptions): JumpFit {
  const jumps = oneOf('jumps', options.jumps ?? 'shared', JUMP_FITS);
  const held = (['sigma', ...JUMP_PARAMETERS] as const).find((name) => options[name] !== undefined);
  if (jumps === 'shared' || !held) return jumps;
  throw new Refusal(
    `The option ${held} holds a parameter, but jumps=dated fits each one anew between expiries. Remove it, or use jumps=shared.`,
  );
}

/** The yield of a futures price is the rate. */
const yieldOfFutures = (rate: number, { schedule }: CheckedSchedule): Curve =>
  (schedule.rate ?? [{ time: 1, value: 0 }]).map(({ time, value }) => ({ time, value: value + rate }));

/** It pauses, since a long chain is checked on the page's thread. */
export function* fitTask(input: FitInput): Work<{ readonly kind: 'fit' } & FitProblem> {
  const { options = {} } = input;
  onlyKeys('an option', options, FIT_OPTIONS);
  const jumps = checkJumps(options);
  const quotes = yield* checkQuotes(input);
  const style = oneOf('style', input.style ?? 'european', EXERCISE_STYLES);
  const rate = checkRate('r', input.r);

  // Desktop Excel sends a blank as 0.
  const given = (input.schedule ?? []).map((row) =>
    row.kind === 'earnings' && !row.value ? { ...row, value: undefined } : row,
  );
  const checked = checkSchedule(given, options, FITTED_KINDS) ?? NO_SCHEDULE;
  const expiry = quotes.reduce((latest, quote) => Math.max(latest, quote.expiry), 0);
  checkAgainstSchedule({ style, expiry, rate }, options, {
    ...checked,
    blanks: checked.blanks.filter(({ kind }) => kind !== 'earnings'),
    // The fit's own sigma rows give curves=shift its effect.
    kinds: new Set([...checked.kinds, 'sigma']),
  });
  const kept = given.filter((row) => !FITTED_KINDS.some((kind) => kind === row.kind));
  const rows = kept.map(({ when, value, kind = 'dividend' }) => ({
    when,
    value: kind === 'exercise' ? undefined : value,
    kind,
    time: yearsTo('when', when, options),
  }));

  const fixed = checkHeldParameters(JUMP_PARAMETERS, options);
  const expiries = new Set(quotes.map(({ when }) => when));
  const dates = [...expiries, ...rows.map(({ when }) => when)].filter(isDate);
  const futures = isFutures(options);
  const warning = nearExpiryWarning(expiries, options);
  return {
    kind: 'fit',
    quotes: yield* GIVEN_QUOTES.pack(quotes),
    jumps,
    spot: input.S === undefined || input.S === 0 ? undefined : positive('S', input.S),
    rate,
    style,
    schedule: futures ? { ...checked.schedule, dividendYield: yieldOfFutures(rate, checked) } : checked.schedule,
    rows,
    labels: Object.fromEntries(dates.map((when) => [when, showTime(when)])),
    keepYield: isSet(options, 'yield', 'given') || futures,
    futures,
    flatSigma: isSet(options, 'sigma', 'flat'),
    fixed,
    convention: checkConvention(options),
    maxSigma: checkMaxSigma(options),
    warnings: warning ? [warning] : [],
  };
}
