import type { OptionType } from '../../model/contract';
import { logMoneyness } from '../../european/legs';
import { normalDensity, normalDistribution } from '../../model/normal';

/** Four or five are usual, and a price within rounding of its upper bound takes thirty. */
const MAX_STEPS = 50;
/** Halley's method triples the digits at each step, so after a step this small only rounding is left. */
const LAST_STEP = 1e-6;

/**
 * The σ·√T at which Black's formula gives `price`, which is undiscounted. NaN if the price is not strictly between its
 * no-arbitrage bounds, or has too few digits to tell.
 *
 * Parity and symmetry reduce every option to a call out of the money. The log of its price is concave in σ·√T, so
 * Halley's method climbs to it from a lower bound, and a price of 1e-100 is inverted as accurately as any other.
 */
export function blackVolatility(type: OptionType, forward: number, strike: number, price: number): number {
  const intrinsic = Math.max(type === 'call' ? forward - strike : strike - forward, 0);
  // As a share of the most that it could be.
  const timeValue = (price - intrinsic) / Math.min(forward, strike);
  if (!(timeValue > 0 && timeValue < 1)) return NaN;
  const distance = Math.abs(logMoneyness(forward, strike));
  const ratio = Math.exp(distance);
  let deviation = Math.max(
    (timeValue * Math.sqrt(2 * Math.PI)) / Math.sqrt(ratio),
    distance / Math.sqrt(distance - 2 * Math.log(timeValue)),
  );
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const d1 = deviation / 2 - distance / deviation;
    const d2 = d1 - deviation;
    const value = normalDistribution(d1) - ratio * normalDistribution(d2);
    const slope = normalDensity(d1) / value;
    const newton = Math.log(timeValue / value) / slope;
    const bend = (d1 * d2) / deviation - slope;
    const step = newton / Math.max(1 + (newton * bend) / 2, 0.5);
    deviation += step;
    if (Math.abs(step) <= LAST_STEP * deviation) return deviation;
  }
  return NaN;
}
