/** Each kind of row that a schedule may have, described once. Its reader, its checks and the pane all go by this. */
import type { CurveName } from './curves';
import type { DatedEvent } from './schedule';

/** An event happens on its date. `field` is the part of that date's `DatedEvent` that it fills. */
interface EventDescription {
  readonly role: 'event';
  readonly field: keyof DatedEvent;
}

/** A curve's row holds until its date, and replaces arguments. `field` is the part of the `Schedule` that it joins. */
interface CurveDescription {
  readonly role: 'curve';
  readonly field: CurveName | 'jumps';
  readonly replaces: readonly string[];
}

type Description = (EventDescription | CurveDescription) & {
  /** What its value is: an amount of cash, a fraction that is shown in percent, a number a year, or nothing. */
  readonly unit: 'cash' | 'fraction' | 'frequency' | 'none';
  /** The other words that people type for it, without spaces or punctuation. */
  readonly spellings: string;
};

/** Events stand in the order in which they happen on one date. */
export const KINDS = {
  'dividend%': {
    role: 'event',
    field: 'dividendShare',
    unit: 'fraction',
    spellings: 'dividends% div% %dividend %div dividendpct divpct dividendpercent proportional proportionaldividend',
  },
  dividend: {
    role: 'event',
    field: 'dividend',
    unit: 'cash',
    spellings: 'dividends div divs cash cashdividend cashdiv dividendcash exdividend exdiv specialdividend',
  },
  earnings: {
    role: 'event',
    field: 'earnings',
    unit: 'fraction',
    spellings: 'earning earn earningsdate earningsmove results',
  },
  exercise: { role: 'event', field: 'exercise', unit: 'none', spellings: 'exercises exercisedate bermudan' },
  rate: {
    role: 'curve',
    field: 'rate',
    replaces: ['r'],
    unit: 'fraction',
    spellings: 'r rates zerorate interest interestrate riskfreerate',
  },
  yield: {
    role: 'curve',
    field: 'dividendYield',
    replaces: ['q'],
    unit: 'fraction',
    spellings: 'q yields dividendyield divyield',
  },
  sigma: {
    role: 'curve',
    field: 'volatility',
    replaces: ['sigma'],
    unit: 'fraction',
    spellings: 'σ vol vols volatility',
  },
  jumps: {
    role: 'curve',
    field: 'jumps',
    replaces: ['lambda', 'gamma', 'delta'],
    unit: 'frequency',
    spellings: 'jump lambda λ jumprate',
  },
} as const satisfies Record<string, Description>;

export type ScheduleKind = keyof typeof KINDS;
type KindWith<Role> = {
  [Kind in ScheduleKind]: (typeof KINDS)[Kind]['role'] extends Role ? Kind : never;
}[ScheduleKind];
export type EventKind = KindWith<'event'>;
export type CurveKind = KindWith<'curve'>;

export const isEventKind = (kind: ScheduleKind): kind is EventKind => KINDS[kind].role === 'event';
export const isCurveKind = (kind: ScheduleKind): kind is CurveKind => KINDS[kind].role === 'curve';

export const SCHEDULE_KINDS = Object.keys(KINDS) as readonly ScheduleKind[];
export const EVENT_KINDS = SCHEDULE_KINDS.filter(isEventKind);
export const CURVE_KINDS = SCHEDULE_KINDS.filter(isCurveKind);

/** The kind of row that replaces an argument, such as `rate` for `r`. */
export function kindReplacing(argument: string): CurveKind | undefined {
  return CURVE_KINDS.find((kind) => KINDS[kind].replaces.some((name) => name === argument));
}
