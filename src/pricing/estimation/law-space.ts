/** The laws that the search runs over, in coordinates that are about 1 in size for any history. */
import { clamp, type Point } from '../numerics/least-squares';
import { sum } from '../numerics/statistics';
import { toMeanLogJump } from '../model/mean-convention';
import type { Work } from '../work';
import { LAW_FIELDS, logLikelihood, type ReturnLaw, type Sample } from './likelihood';
import { nudged, type Height, type Objective } from './maximise';
import { shareUnchanged, type Spread } from './spread';
import type { EstimationProblem } from './types';

export type LawField = keyof ReturnLaw;
export type Terms = Pick<EstimationProblem, 'periods' | 'fixed' | 'convention'>;

interface Axis {
  readonly least: number;
  readonly most: number;
  readonly toCoordinate: (value: number) => number;
  readonly toValue: (coordinate: number) => number;
}

/** More jumps than this in a period add up to a normal law, which the diffusion gives as well. */
const MOST_EXPECTED_JUMPS = 10;
/** In the whole history. */
const FEWEST_JUMPS = 0.01;
const DIFFERENCE = 1e-7;

/**
 * The likelihood grows without limit as the diffusion narrows round any one return, and has false peaks where it
 * narrows round a few that lie close. So it is kept this wide, in ordinary deviations: the wider, the fewer the returns
 * are and the more of them are exactly 0.
 */
function narrowestDiffusion(logReturns: readonly number[]): number {
  return Math.max(0.05, 2 / Math.sqrt(logReturns.length), Math.min(4 * shareUnchanged(logReturns), 0.3));
}

function axesOf(logReturns: readonly number[], { centre, deviation }: Spread): Record<LawField, Axis> {
  const unbounded = { least: -Infinity, most: Infinity };
  return {
    drift: {
      ...unbounded,
      toCoordinate: (drift) => (drift - centre) / deviation,
      toValue: (coordinate) => centre + deviation * coordinate,
    },
    variance: {
      least: (narrowestDiffusion(logReturns) * deviation) ** 2,
      most: Infinity,
      toCoordinate: (variance) => Math.log(variance / deviation ** 2),
      toValue: (coordinate) => deviation ** 2 * Math.exp(coordinate),
    },
    expectedJumps: {
      least: FEWEST_JUMPS / logReturns.length,
      most: MOST_EXPECTED_JUMPS,
      toCoordinate: Math.log,
      toValue: Math.exp,
    },
    meanLogJump: {
      ...unbounded,
      toCoordinate: (mean) => Math.asinh(mean / deviation),
      toValue: (coordinate) => deviation * Math.sinh(coordinate),
    },
    jumpVariance: {
      least: 0,
      most: Infinity,
      toCoordinate: (variance) => Math.log1p(variance / deviation ** 2),
      toValue: (coordinate) => deviation ** 2 * Math.expm1(coordinate),
    },
  };
}

export class LawSpace {
  readonly free: readonly LawField[];
  readonly lower: Point;
  readonly upper: Point;
  private readonly axes: readonly Axis[];

  /** `spread` sets the origin and the unit of the coordinates. */
  constructor(
    readonly terms: Terms,
    logReturns: readonly number[],
    spread: Spread,
  ) {
    const { lambda, gamma, delta } = terms.fixed;
    const held = {
      drift: undefined,
      variance: undefined,
      expectedJumps: lambda,
      meanLogJump: gamma,
      jumpVariance: delta,
    };
    // With no jumps, their size is not a parameter.
    this.free = lambda === 0 ? ['drift', 'variance'] : LAW_FIELDS.filter((field) => held[field] === undefined);
    const axes = axesOf(logReturns, spread);
    // Nor has the likelihood a spike then.
    if (lambda === 0) axes.variance = { ...axes.variance, least: 0 };
    this.axes = this.free.map((field) => axes[field]);
    this.lower = this.axes.map(({ least, toCoordinate }) => toCoordinate(least));
    this.upper = this.axes.map(({ most, toCoordinate }) => toCoordinate(most));
  }

  pointAt(law: ReturnLaw): Point {
    const point = this.free.map((field, k) => this.axes[k].toCoordinate(law[field]));
    return clamp(this, point);
  }

  lawAt(point: Point): ReturnLaw {
    const { periods, fixed, convention } = this.terms;
    const law = {
      drift: 0,
      variance: 0,
      expectedJumps: (fixed.lambda ?? 0) / periods,
      meanLogJump: 0,
      jumpVariance: (fixed.delta ?? 0) ** 2,
    };
    this.free.forEach((field, k) => (law[field] = this.axes[k].toValue(point[k])));
    if (fixed.gamma !== undefined)
      law.meanLogJump = toMeanLogJump(convention, fixed.gamma, Math.sqrt(law.jumpVariance));
    return law;
  }

  /** The free fields that lie on a bound. */
  boundedAt(point: Point): LawField[] {
    return this.free.filter((_, k) => point[k] <= this.lower[k] || point[k] >= this.upper[k]);
  }

  /** The derivative along each axis of anything that the law gives. */
  slopes(point: Point, of: (law: ReturnLaw) => number): number[] {
    const here = of(this.lawAt(point));
    return point.map((_, k) => (of(this.lawAt(nudged(point, k, DIFFERENCE))) - here) / DIFFERENCE);
  }

  likelihoodOf(sample: Sample): Objective {
    return { lower: this.lower, upper: this.upper, at: (point) => heightAt(this, sample, point) };
  }
}

function* heightAt(space: LawSpace, sample: Sample, point: Point): Work<Height> {
  const here = space.lawAt(point);
  const { value, by } = yield* logLikelihood(here, sample);
  const change = (law: ReturnLaw) => sum(LAW_FIELDS.map((field) => by[field] * (law[field] - here[field])));
  return { value, gradient: space.slopes(point, change) };
}
