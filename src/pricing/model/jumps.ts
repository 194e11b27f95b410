import { hasJumps, type Market } from './contract';

/** One kind of jump over a stretch of time. Their number is Poisson, and each one's ln(1+J) is normal. */
export interface Jumps {
  /** The expected number, λ times the stretch's duration. */
  readonly count: number;
  /** γ′ = E[ln(1+J)] */
  readonly meanLogJump: number;
  /** δ */
  readonly jumpVolatility: number;
}

/** The independent kinds of jump between two times, each with a count above 0 and a size. */
export function jumpsBetween(market: Market, start: number, end: number): Jumps[] {
  const { jumpIntensity, meanLogJump, jumpVolatility } = market;
  return hasJumps(market) && end > start ? [{ count: jumpIntensity * (end - start), meanLogJump, jumpVolatility }] : [];
}
