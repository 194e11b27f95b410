/** What happens to the underlying on one date, in this order: its dividends, its earnings, then Bermudan exercise. */
export interface DatedEvent {
  /** Years from today, above 0. */
  readonly time: number;
  /** With `dividend`, it takes the spot to max(S·(1 − dividendShare) − dividend, 0). */
  readonly dividendShare: number;
  readonly dividend: number;
  /** The standard deviation of a normal jump in ln S, with E[1+J] = 1. */
  readonly earnings: number;
  /** Whether a Bermudan option may be exercised. */
  readonly exercise: boolean;
  /** The exercise date has no time of day, so it is still today's until that day ends. */
  readonly allDay?: true;
}

/** A zero rate, a dividend yield or a diffusion volatility, from today to `time`. */
export interface CurveQuote {
  readonly time: number;
  readonly value: number;
}

/** At least one quote, at ascending times above 0. */
export type Curve = readonly CurveQuote[];

/** One kind of jump. */
export interface JumpKind {
  /** λ */
  readonly jumpIntensity: number;
  /** γ′ = E[ln(1+J)], whichever convention the user typed it in */
  readonly meanLogJump: number;
  /** δ, the standard deviation of ln(1+J) */
  readonly jumpVolatility: number;
}

/** At least one entry, at ascending times above 0. Its independent `kinds` hold until its time, and the last for ever. */
export type JumpCurve = readonly { readonly time: number; readonly kinds: readonly JumpKind[] }[];

/**
 * The underlying's calendar. Where it has a curve, the market's own `rate`, `dividendYield` or `volatility` is a
 * parallel shift of that curve's quotes, and is usually 0. So bumping the market bumps the curve.
 */
export interface Schedule {
  /** At ascending times, one for each date. */
  readonly events: readonly DatedEvent[];
  readonly rate?: Curve;
  readonly dividendYield?: Curve;
  readonly volatility?: Curve;
  /** These are final, with any shift added, and the market's own three figures are 0. `mapJumps` moves them. */
  readonly jumps?: JumpCurve;
  /** A Bermudan option may be exercised now, so it is worth the greater of its payoff and its value if it is held. */
  readonly exerciseToday?: true;
}

/** Every field must be named, even if it is undefined, so that a new one cannot be dropped unseen. */
export type Complete<Fields> = { readonly [Name in keyof Required<Fields>]: Fields[Name] };

/** The largest earnings move. A larger one is taken for a percent that was typed without its sign. */
export const MAX_EARNINGS = 1;

export const hasCashDividend = (schedule: Schedule | undefined): boolean =>
  schedule?.events.some(({ dividend }) => dividend > 0) ?? false;
