import { europeanPricer } from '../european/merton';
import type { Contract } from '../model/contract';
import { hasCashDividend } from '../model/schedule';

/** Raises a price of the contract to what it cannot be below. */
export type Floor = (contract: Contract, price: number) => number;

/** European prices are kept at the multiples of this in S/K, up to the second figure. */
const [GAP, HIGHEST] = [1 / 64, 4];
/** Of the strike, for the series' rounding. */
const SLACK = 1e-10;

/**
 * Keeps the rollback's error from taking a price below the European one, where a series gives that. The series takes longer
 * than reading a solve. But it is convex in the spot, so a price above its chord needs no more than the chord's two ends.
 */
export function europeanFloor(contract: Contract): Floor {
  const { schedule } = contract;
  if (hasCashDividend(schedule) || schedule?.jumps) return (_, price) => price;
  const european = europeanPricer(contract).price;
  const kept = new Map<number, number>();
  const keptAt = (multiple: number) => {
    if (!kept.has(multiple)) kept.set(multiple, european(multiple * GAP, 1));
    return kept.get(multiple)!;
  };
  return ({ spot, strike }, price) => {
    const position = spot / strike / GAP;
    if (position >= 1 && position < HIGHEST / GAP) {
      const below = Math.floor(position);
      const chord = keptAt(below) + (position - below) * (keptAt(below + 1) - keptAt(below));
      if (price > strike * (chord + SLACK)) return price;
    }
    return Math.max(price, european(spot, strike));
  };
}
