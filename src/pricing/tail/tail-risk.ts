/** Tail risk from a grid of profits, which is refined only where a straight line could spoil one of the figures. */
import type { SpotLaw } from '../european/law';
import { normalDistribution } from '../model/normal';
import { evenSample } from '../numerics/statistics';
import type { Work } from '../work';
import { riskOfCurve, type ProfitPoint, type TailRisk } from './profit-law';

export interface TailProblem {
  /** Of the spot at the horizon. */
  readonly law: Pick<SpotLaw, 'below' | 'quantile'>;
  /** The profit at each of some spots. */
  readonly profitsAt: (spots: Float64Array) => Work<ArrayLike<number>>;
  /** Spots at which the profit may turn sharply: the strikes. */
  readonly corners: readonly number[];
  readonly confidence: number;
}

/** About how many spots a book is valued at. */
export const USUAL_SPOTS = 250;

/** The grid leaves out this share of the tail's probability, at either end. */
const LEFT_OUT = 1e-5;
/** The first grid has quantiles this many normal deviations apart, and even steps for the gaps that jumps leave. */
const [DEVIATION_STEP, EVEN_STEPS] = [0.25, 32];
const MOST_CORNERS = 200;
/** The error that one segment may cause: in the chance, and as a share of VaR and of expected shortfall. */
const ALLOWED = { chance: 1e-4, var: 2e-4, es: 2e-5 };
/** Noise, such as a lattice's, looks like curvature at any scale, so refinement has bounds. */
const [MOST_PIECES, MOST_REFINEMENTS, MOST_SPOTS] = [8, 4, 1000];

function* firstSpots({ law, corners, confidence }: TailProblem): Work<number[]> {
  const quantiles = [law.quantile(0.5)];
  for (let deviations = 0, beyond = 0.5; beyond > LEFT_OUT * (1 - confidence);) {
    deviations += DEVIATION_STEP;
    beyond = normalDistribution(-deviations);
    quantiles.push(law.quantile(beyond), law.quantile(1 - beyond));
    yield;
  }
  const [low, high] = [Math.min(...quantiles), Math.max(...quantiles)];
  const even =
    low > 0 ? Array.from({ length: EVEN_STEPS - 1 }, (_, i) => low * (high / low) ** ((i + 1) / EVEN_STEPS)) : [];
  const inside = [...new Set(corners)].filter((spot) => spot > low && spot < high).sort((a, b) => a - b);
  return [...quantiles, ...even, ...evenSample(inside, MOST_CORNERS)];
}

/** The second divided difference at a point; 0 at the ends. */
function curvatureAt(curve: readonly ProfitPoint[], i: number): number {
  if (i === 0 || i === curve.length - 1) return 0;
  const slope = (from: ProfitPoint, to: ProfitPoint) => (to.profit - from.profit) / (to.spot - from.spot);
  const [before, point, after] = [curve[i - 1], curve[i], curve[i + 1]];
  return Math.abs(slope(point, after) - slope(before, point)) / (after.spot - before.spot);
}

/** The error that the segment from point `i` may cause, over what it is allowed. */
function excessError(curve: readonly ProfitPoint[], i: number, risk: TailRisk, tail: number): number {
  const [from, to] = [curve[i], curve[i + 1]];
  const gap = (Math.max(curvatureAt(curve, i), curvatureAt(curve, i + 1)) * (to.spot - from.spot) ** 2) / 4;
  const mass = to.below - from.below;
  if (!(gap > 0 && mass > 0)) return 0;
  // The gap between the line and the profit is an estimate, so it is doubled here.
  const [least, most] = [Math.min(from.profit, to.profit) - 2 * gap, Math.max(from.profit, to.profit) + 2 * gap];
  const reaches = (level: number) => least <= level && level <= most;
  return Math.max(
    reaches(0) ? (4 * mass * gap) / (most - least) / ALLOWED.chance : 0,
    reaches(-risk.var) ? gap / Math.abs(ALLOWED.var * risk.var) : 0,
    least <= -risk.var ? (mass * gap) / tail / Math.abs(ALLOWED.es * risk.es) : 0,
  );
}

/** A line's error falls with the square of its length. */
function finerSpots(curve: readonly ProfitPoint[], risk: TailRisk, tail: number): number[] {
  return curve.slice(1).flatMap((to, i) => {
    const from = curve[i].spot;
    const pieces = Math.min(Math.ceil(Math.sqrt(excessError(curve, i, risk, tail))), MOST_PIECES);
    return Array.from({ length: pieces - 1 }, (_, k) => from + ((to.spot - from) * (k + 1)) / pieces);
  });
}

function* withSpots(curve: readonly ProfitPoint[], wanted: number[], problem: TailProblem): Work<ProfitPoint[]> {
  const known = new Set(curve.map(({ spot }) => spot));
  const spots = Float64Array.from(new Set(wanted.filter((spot) => !known.has(spot)))).sort();
  const profits = yield* problem.profitsAt(spots);
  const points = Array.from(spots, (spot, i) => ({ spot, profit: profits[i], below: problem.law.below(spot) }));
  return [...curve, ...points].sort((one, other) => one.spot - other.spot);
}

export function* tailRisk(problem: TailProblem): Work<TailRisk> {
  const tail = 1 - problem.confidence;
  let curve = yield* withSpots([], yield* firstSpots(problem), problem);
  for (let refinements = 0; ; refinements++) {
    const risk = riskOfCurve(curve, problem.law, tail);
    const finer = finerSpots(curve, risk, tail);
    if (finer.length === 0 || refinements === MOST_REFINEMENTS || curve.length > MOST_SPOTS) return risk;
    yield;
    curve = yield* withSpots(curve, finer, problem);
  }
}
