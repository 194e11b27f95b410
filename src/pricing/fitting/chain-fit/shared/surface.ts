/**
 * The errors of a whole chain as a function of the shared parameters alone. For each choice of them, the variance of
 * each expiry is solved for, so the search has three dimensions however many expiries there are. This is Golub and
 * Pereyra's variable projection, with Kaufman's derivative.
 */
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import { dot, sumOfSquares, type Point } from '../../../numerics/least-squares';
import type { Residuals } from '../../search/local-search';
import type { Dynamics, ParameterSpace } from '../../search/parameters';
import { volErrors, type WeightedSmile } from './vol-errors';
import { isotonicRegression, median, sum } from '../../../numerics/statistics';
import { blankEarnings, knownEarningsVariance } from '../model/term-structure';

const MAX_ITERATIONS = 20;
/** A step that moves the errors by less than this is lost in rounding. */
const ROUNDING = 1e-10;
/** The share by which a variance is moved to find the errors' slope. */
const NUDGE = 1e-6;
/** One step may multiply or divide a variance by this much. */
const LARGEST_STEP = 10;

/** A smile's errors at a variance, and their slopes in it. */
interface Linearised {
  readonly variance: number;
  readonly errors: number[];
  readonly slopes: number[];
}

/** The smiles that share each excess, in order. Those in none have no excess. */
function excessGroups(problem: FitProblem, smiles: readonly WeightedSmile[]): number[][] {
  if (!problem.flatSigma) return smiles.map((_, j) => [j]);
  const blanks = blankEarnings(problem);
  const passed = smiles.map(({ expiry }) => blanks.filter(({ time }) => time <= expiry.time).length);
  return [...new Set(passed)]
    .filter((count) => count > 0)
    .map((count) => [...passed.keys()].filter((j) => passed[j] === count));
}

function* weightedErrors(smile: WeightedSmile, dynamics: Dynamics, variance: number): Work<number[]> {
  const scale = Math.sqrt(smile.weight ?? 1);
  return (yield* volErrors(smile, dynamics, variance)).map((error) => scale * error);
}

/**
 * A smile's variance is sigma² × T, plus the known earnings, plus an excess that never falls from one expiry to the next.
 * Usually sigma is held at a floor, and every expiry has its own excess. With one flat sigma the excess is that of the
 * earnings to be fitted: 0 before the first of them, and level from each to the next.
 */
export class Surface {
  /** Of each smile, at the point last evaluated. */
  variances: number[];
  /** The sets of smiles whose excess was free there, and moved as one. */
  pools: number[][] = [];
  private readonly groups: number[][];
  private readonly earnings: number[];
  private floors: number[] = [];
  private lines: Linearised[] = [];

  readonly residuals: Residuals = Object.assign((point: Point) => this.solve(this.space.dynamics(point)), {
    tangent: (point: Point) => this.project(this.space.dynamics(point)),
  });

  constructor(
    problem: FitProblem,
    readonly smiles: readonly WeightedSmile[],
    readonly space: ParameterSpace,
    /** The last step of the variances is one that moves the errors by less than this share of them. */
    private readonly tolerance: number,
  ) {
    this.groups = excessGroups(problem, smiles);
    this.earnings = smiles.map(({ expiry }) => knownEarningsVariance(problem, expiry.time));
    this.variances = smiles.map(({ expiry, options }) => median(options.map(({ vol }) => vol)) ** 2 * expiry.time);
  }

  private floorsFor({ volatility }: Dynamics): number[] {
    return this.smiles.map(({ expiry }, j) => volatility ** 2 * expiry.time + this.earnings[j]);
  }

  /** A Gauss-Newton step in the variances, kept in order. */
  private step(): void {
    const { lines, floors, groups } = this;
    const weights = lines.map(({ slopes }) => sumOfSquares(slopes) + Number.MIN_VALUE / Number.EPSILON);
    const excesses = lines.map(({ variance, errors, slopes }, j) => {
      const target = variance - dot(errors, slopes) / weights[j];
      return Math.min(Math.max(target, variance / LARGEST_STEP), variance * LARGEST_STEP) - floors[j];
    });
    const groupWeights = groups.map((group) => sum(group.map((j) => weights[j])));
    const targets = groups.map((group, g) => sum(group.map((j) => (weights[j] / groupWeights[g]) * excesses[j])));
    this.variances = [...floors];
    this.pools = isotonicRegression(targets, groupWeights)
      .filter(({ value }) => value > 0)
      .map(({ start, end, value }) => {
        const pool = groups.slice(start, end).flat();
        for (const j of pool) this.variances[j] += value;
        return pool;
      });
  }

  private *solve(dynamics: Dynamics): Work<Float64Array> {
    this.floors = this.floorsFor(dynamics);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.lines = [];
      for (const [j, smile] of this.smiles.entries()) {
        const variance = Math.max(this.variances[j], this.floors[j]);
        const errors = yield* weightedErrors(smile, dynamics, variance);
        const nudged = yield* weightedErrors(smile, dynamics, variance * (1 + NUDGE));
        this.lines.push({
          variance,
          errors,
          slopes: nudged.map((error, i) => (error - errors[i]) / (variance * NUDGE)),
        });
      }
      this.step();
      const moved = sum(
        this.lines.map(({ variance, slopes }, j) => sumOfSquares(slopes) * (this.variances[j] - variance) ** 2),
      );
      if (moved <= this.tolerance ** 2 * sum(this.lines.map(({ errors }) => sumOfSquares(errors))) + ROUNDING ** 2)
        break;
    }
    return this.stepped(this.lines.map(({ errors }) => errors));
  }

  /** All the smiles' errors in one list, after the last step of the variances. */
  private stepped(errors: readonly number[][]): Float64Array {
    const all = new Float64Array(sum(errors.map(({ length }) => length)));
    let at = 0;
    this.lines.forEach(({ variance, slopes }, j) => {
      slopes.forEach((slope, i) => (all[at++] = errors[j][i] + slope * (this.variances[j] - variance)));
    });
    return all;
  }

  /** The errors near the point last solved, less the part of their change that the free excesses would absorb. */
  private *project(dynamics: Dynamics): Work<Float64Array> {
    const { lines } = this;
    const floors = this.floorsFor(dynamics);
    const errors: number[][] = [];
    for (const [j, smile] of this.smiles.entries()) {
      errors.push(yield* weightedErrors(smile, dynamics, lines[j].variance + floors[j] - this.floors[j]));
    }
    for (const pool of this.pools) {
      const change = sum(
        pool.map((j) =>
          dot(
            lines[j].slopes,
            errors[j].map((error, i) => error - lines[j].errors[i]),
          ),
        ),
      );
      const absorbed = change / sum(pool.map((j) => sumOfSquares(lines[j].slopes))) || 0;
      for (const j of pool) errors[j] = errors[j].map((error, i) => error - absorbed * lines[j].slopes[i]);
    }
    return this.stepped(errors);
  }
}
