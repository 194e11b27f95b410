import { hasJumps, type Market } from '../model/contract';

/** The jump levels of Hilliard and Schwartz, and how often each is jumped to. */
export interface JumpRates {
  /** h */
  readonly spacing: number;
  /**
   * For levels −N to N, the weight a year: q_l = rates[N+l]·Δt, and the paper's c_l is rates[N+l]·τ. The middle entry
   * is minus the sum of the others, so that q₀ = 1 + rates[N]·Δt. Without jumps it is the only one.
   */
  readonly rates: readonly number[];
}

/** Below this share of λ a rate is rounding noise, as when jumps of one fixed size land on a level. */
const NOISE = 1e-13;

/** E[Yⁱ] for i = 0…order, for a normal Y. */
function normalMoments(mean: number, deviation: number, order: number): number[] {
  const moments = [1, mean];
  for (let i = 2; i <= order; i++) moments.push(mean * moments[i - 1] + (i - 1) * deviation ** 2 * moments[i - 2]);
  return moments;
}

/** The coefficients, lowest first, of the polynomial that is 1 at `level` and 0 at the other levels. */
function lagrangePolynomial(level: number, reach: number): number[] {
  let coefficients = [1];
  for (let root = -reach; root <= reach; root++) {
    if (root === level) continue;
    const previous = coefficients;
    coefficients = [...previous, 0].map((own, i) => ((i > 0 ? previous[i - 1] : 0) - root * own) / (level - root));
  }
  return coefficients;
}

/** By N, then by level from −N up. */
const POLYNOMIALS: number[][][] = [];

/**
 * Solves Σ q_l·(l·h)ⁱ = λΔt·E[(log jump)ⁱ] for i = 1…2N. (The paper's text says 2N−1; its tables use 2N.) The system
 * is a Vandermonde one, so each weight is the expectation of a Lagrange polynomial. Weights can be negative.
 */
export function jumpRates(market: Market, reach: number, spacingFactor: number): JumpRates {
  if (!hasJumps(market)) return { spacing: 0, rates: [0] };
  const spacing = spacingFactor * Math.hypot(market.meanLogJump, market.jumpVolatility);
  const moments = normalMoments(market.meanLogJump / spacing, market.jumpVolatility / spacing, 2 * reach);
  const polynomials = (POLYNOMIALS[reach] ??= moments.map((_, i) => lagrangePolynomial(i - reach, reach)));
  const rates = new Array<number>(2 * reach + 1).fill(0);
  for (let level = -reach; level <= reach; level++) {
    if (level === 0) continue;
    const share = polynomials[reach + level].reduce((sum, coefficient, i) => sum + coefficient * moments[i], 0);
    if (Math.abs(share) < NOISE) continue;
    rates[reach + level] = market.jumpIntensity * share;
    rates[reach] -= market.jumpIntensity * share;
  }
  return { spacing, rates };
}
