// Every option is priced as a put with strike 1. A call is one too: its holder gives the strike and receives the asset,
// so with the asset as the unit of money, S and K change places, and so do r and q. Values then stay near [0, 1].
import type { Contract, OptionType } from './model/contract';
import { inAssetMeasure } from './model/jumps';
import { periodsOf, type Period, type StepCondition } from './model/periods';

/** A date, as the put with strike 1 meets it. A dividend is taken from a put's spot, and from a call's strike. */
export interface PutCondition {
  readonly exercise: StepCondition['exercise'];
  /** The spot y becomes `spotKept`·y − `spotPaid`. */
  readonly spotKept: number;
  readonly spotPaid: number;
  /** The strike becomes `strikeKept` − `strikePaid`·y. */
  readonly strikeKept: number;
  readonly strikePaid: number;
}

export type PutPeriod = Omit<Period, 'condition'> & { readonly condition?: PutCondition };

/** A value of the put, and its first two derivatives by the put's spot. */
export interface Reading {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

/** How an option stands to its put with strike 1. */
interface Payoff {
  /** What the holder receives on exercise. The option's price is this times the put's. */
  readonly unit: (spot: number, strike: number) => number;
  /** What the holder gives, over the unit. */
  readonly putSpot: (spot: number, strike: number) => number;
  /** The rates that the unit earns, and that what is given earns: the put's r and q. */
  readonly earned: 'rate' | 'dividendYield';
  readonly forgone: 'rate' | 'dividendYield';
  /** The slope of the payoff in S. */
  readonly side: -1 | 1;
  readonly period: (period: Period) => PutPeriod;
  /** ∂/∂S of the option, from the put's reading at its spot. */
  readonly delta: (reading: Reading, putSpot: number) => number;
  /** K·∂²/∂S², likewise. */
  readonly gamma: (reading: Reading, putSpot: number) => number;
}

function onSpot({ exercise, dividendShare, dividend }: StepCondition): PutCondition {
  return { exercise, spotKept: 1 - dividendShare, spotPaid: dividend, strikeKept: 1, strikePaid: 0 };
}

function onStrike({ exercise, dividendShare, dividend }: StepCondition): PutCondition {
  return { exercise, spotKept: 1, spotPaid: 0, strikeKept: 1 - dividendShare, strikePaid: dividend };
}

export const PAYOFFS: Readonly<Record<OptionType, Payoff>> = {
  put: {
    unit: (_spot, strike) => strike,
    putSpot: (spot, strike) => spot / strike,
    earned: 'rate',
    forgone: 'dividendYield',
    side: -1,
    period: (period) => ({ ...period, condition: period.condition && onSpot(period.condition) }),
    delta: ({ slope }) => slope,
    gamma: ({ curvature }) => curvature,
  },
  call: {
    unit: (spot) => spot,
    putSpot: (spot, strike) => strike / spot,
    earned: 'dividendYield',
    forgone: 'rate',
    side: 1,
    period: (period) => ({
      ...period,
      interest: period.payout,
      payout: period.interest,
      // The put's spot is K/S, which jumps the other way.
      jumps: inAssetMeasure(period.jumps).map((kind) => ({ ...kind, meanLogJump: -kind.meanLogJump })),
      condition: period.condition && onStrike(period.condition),
    }),
    delta: ({ value, slope }, putSpot) => value - putSpot * slope,
    gamma: ({ curvature }, putSpot) => curvature && curvature * putSpot ** 3,
  },
};

/** The log of the put's spot, even where S/K overflows. */
export function putLogSpot({ type, spot, strike }: Pick<Contract, 'type' | 'spot' | 'strike'>): number {
  return PAYOFFS[type].side * (Math.log(strike) - Math.log(spot));
}

/** The put's life, cut also at `stops`. */
export function putPeriods(contract: Contract, stops?: readonly number[]): PutPeriod[] {
  return periodsOf(contract, stops).map(PAYOFFS[contract.type].period);
}

/** A spot that cannot cover a dividend goes to 0, and stays there. */
export function spotAfter({ spotKept, spotPaid }: PutCondition, spot: number): number {
  return spot * spotKept > spotPaid ? spot * spotKept - spotPaid : 0;
}

export function strikeAfter({ strikeKept, strikePaid }: PutCondition, spot: number): number {
  return strikeKept > spot * strikePaid ? strikeKept - spot * strikePaid : 0;
}

/** The put's spot at which a cash dividend takes the whole asset. Null without one. */
export function ruinSpot({ spotKept, spotPaid, strikeKept, strikePaid }: PutCondition): number | null {
  if (spotPaid > 0) return spotPaid / spotKept;
  return strikePaid > 0 ? strikeKept / strikePaid : null;
}

/** What holding the put's payoff in place of the put earns over a period. */
export function carry({ interest, payout }: Pick<Period, 'interest' | 'payout'>, spot: number): number {
  return interest - payout * spot;
}
