/** The law of a profit that runs straight between points, as a function of a spot whose own law is known. */
import type { SpotLaw } from '../european/law';
import { bisect } from '../numerics/bisect';
import { gaussLegendre } from '../numerics/gauss-legendre';
import { sum } from '../numerics/statistics';

export interface ProfitPoint {
  readonly spot: number;
  readonly profit: number;
  /** The probability of ending below the spot. */
  readonly below: number;
}

export interface TailRisk {
  /** The probability of a profit. */
  readonly chance: number;
  /** Value at risk: the loss that is exceeded with the tail's probability. */
  readonly var: number;
  /** Expected shortfall: the mean loss in that tail. */
  readonly es: number;
}

type Segment = readonly [from: ProfitPoint, to: ProfitPoint];
type Law = Pick<SpotLaw, 'below'>;

const HALVINGS = 52;
const MEAN_RULE = gaussLegendre(3, 0, 1);

/** The parts of the curve where the profit is at most `level`. */
function segmentsUnder(points: readonly ProfitPoint[], law: Law, level: number): Segment[] {
  return points.slice(1).flatMap((to, i): Segment[] => {
    const from = points[i];
    if (from.profit > level && to.profit > level) return [];
    if (from.profit <= level && to.profit <= level) return [[from, to]];
    const spot = from.spot + ((to.spot - from.spot) * (level - from.profit)) / (to.profit - from.profit);
    const crossing = { spot, profit: level, below: law.below(spot) };
    return [from.profit <= level ? [from, crossing] : [crossing, to]];
  });
}

/** E[level − profit] over a segment. Integrating by parts needs no density, which a spot that may stand still lacks. */
function shortfall([from, to]: Segment, law: Law, level: number): number {
  const meanBelow = sum(MEAN_RULE.map(({ at, weight }) => weight * law.below(from.spot + at * (to.spot - from.spot))));
  return (level - from.profit) * (to.below - from.below) + (from.profit - to.profit) * (to.below - meanBelow);
}

/**
 * The figures of a curve at ascending spots, for a `tail` such as 0.01. Beyond the curve's ends the profit stays level.
 * Expected shortfall is Rockafellar and Uryasev's, VaR + E[(loss − VaR)⁺] / tail, which also holds where a loss is capped.
 */
export function riskOfCurve(curve: readonly ProfitPoint[], law: Law, tail: number): TailRisk {
  const points = [{ ...curve[0], below: 0 }, ...curve, { ...curve[curve.length - 1], below: 1 }];
  const atMost = (level: number) => sum(segmentsUnder(points, law, level).map(([from, to]) => to.below - from.below));
  const profits = points.map(({ profit }) => profit);
  const level = bisect((own) => atMost(own) < tail, Math.min(...profits), Math.max(...profits), HALVINGS);
  const excess = sum(segmentsUnder(points, law, level).map((segment) => shortfall(segment, law, level)));
  return { chance: Math.min(Math.max(1 - atMost(0), 0), 1), var: 0 - level, es: Math.max(excess, 0) / tail - level };
}
