/**
 * A few neighbouring stretches, fitted together to the smiles at their ends, with the earlier ones held. The law at an
 * expiry is the sum of its stretches' moves, so stretches could be fitted one by one. But each would then chase its own
 * smile's noise, and leave the next to undo it.
 */
import { multiply } from '../../../european/distribution/characteristic';
import type { Move } from '../../../european/distribution/move';
import { dot, type Box, type Point, type SumOfSquares } from '../../../numerics/least-squares';
import type { Work } from '../../../work';
import { boxOf, pullsOn } from './priors';
import { exponentSlopes, transformOf, type SmileErrors } from './smile-errors';
import { moveOf, PER_KIND, type Stretch } from './stretch';

/** A stretch with its smile made ready. */
export type Prepared = Stretch & SmileErrors;

/** A stretch that has been fitted. */
export interface Fitted {
  readonly stretch: Prepared;
  readonly point: Point;
}

/**
 * Errors and changes follow Student's law, with these degrees of freedom. So noise is smoothed away, but a wing that is
 * out of reach does not drag the rest, and a stretch that the quotes show to be different, as with an election, is let go.
 */
const [ERROR_DEGREES, CHANGE_DEGREES] = [25, 4];

/** The residual whose square is Student's penalty for so many deviations, and its slope. */
function heavyTailed(deviations: number, degrees: number): { value: number; slope: number } {
  const value = Math.sign(deviations) * Math.sqrt(degrees * Math.log1p(deviations ** 2 / degrees));
  return { value, slope: value === 0 ? 1 : deviations / (value * (1 + deviations ** 2 / degrees)) };
}

/** Its point is the points of its stretches, one after another. Its residuals are the runs' errors, then the priors'. */
export class Window implements SumOfSquares {
  readonly box: Box;
  /** The parameters of each stretch. */
  private readonly size: number;
  readonly runs: number;
  /** For each smile, φ of the stretches that are held. */
  private readonly held: Float64Array[];
  private readonly pulls: ReturnType<typeof pullsOn>[];
  private readonly before: Point | undefined;
  /** At the point last evaluated: each stretch's move, each smile's φ, and each run's slope of `heavyTailed`. */
  private moves: Move[] = [];
  private transforms: Float64Array[] = [];
  private readonly dampings: number[] = [];

  constructor(
    earlier: readonly Fitted[],
    private readonly stretches: readonly Prepared[],
    kinds: number,
  ) {
    const boxes = stretches.map((stretch) => boxOf(stretch, kinds));
    const joined = (name: keyof Box) => boxes.flatMap((box) => box[name]);
    this.box = { lower: joined('lower'), upper: joined('upper'), units: joined('units') };
    this.size = 1 + PER_KIND * kinds;
    this.runs = stretches.reduce((count, { runs }) => count + runs.length, 0);
    const heldMoves = earlier.map(({ stretch, point }) => moveOf(stretch, point));
    this.held = stretches.map(({ frequencies }) => transformOf(heldMoves, frequencies));
    this.before = earlier.at(-1)?.point;
    this.pulls = stretches.flatMap((stretch, j) =>
      boxes[j].units.map((_, axis) => pullsOn(axis, stretch, stretches[j - 1] ?? earlier.at(-1)?.stretch)),
    );
  }

  /** The point of each stretch. */
  split(point: Point): Point[] {
    return this.stretches.map((_, j) => point.slice(j * this.size, (j + 1) * this.size));
  }

  /** How far a parameter has moved since the stretch before, in deviations of its prior. */
  private changeAt(point: Point, k: number): number {
    return this.pulls[k].toBefore * (point[k] - (point[k - this.size] ?? this.before?.[k] ?? 0));
  }

  *residuals(point: Point): Work<Float64Array> {
    const { stretches } = this;
    const values = new Float64Array(this.runs + 2 * point.length);
    this.moves = this.split(point).map((own, j) => moveOf(stretches[j], own));
    let row = 0;
    this.transforms = stretches.map(({ frequencies, runs }, j) => {
      const transform = transformOf(this.moves.slice(0, j + 1), frequencies);
      multiply(transform, this.held[j]);
      for (const { weights, target } of runs) {
        const { value, slope } = heavyTailed(dot(weights, transform) - target, ERROR_DEGREES);
        this.dampings[row] = slope;
        values[row++] = value;
      }
      return transform;
    });
    this.pulls.forEach(({ usual, toUsual }, k) => {
      values[row++] = toUsual * (point[k] - usual);
      values[row++] = heavyTailed(this.changeAt(point, k), CHANGE_DEGREES).value;
    });
    yield;
    return values;
  }

  *jacobian(point: Point, values: Float64Array): Work<Float64Array[]> {
    const { stretches, size } = this;
    const columns = point.map(() => new Float64Array(values.length));
    let row = 0;
    for (const [j, { frequencies, runs }] of stretches.entries()) {
      const slopes = this.moves.slice(0, j + 1).flatMap((move, i) => exponentSlopes(stretches[i], move, frequencies));
      slopes.forEach((slope, k) => {
        multiply(slope, this.transforms[j]);
        for (let run = 0; run < runs.length; run++)
          columns[k][row + run] = this.dampings[row + run] * dot(runs[run].weights, slope);
      });
      row += runs.length;
    }
    this.pulls.forEach(({ toUsual, toBefore }, k) => {
      columns[k][row + 2 * k] = toUsual;
      const slope = toBefore * heavyTailed(this.changeAt(point, k), CHANGE_DEGREES).slope;
      columns[k][row + 2 * k + 1] = slope;
      if (k >= size) columns[k - size][row + 2 * k + 1] = -slope;
    });
    yield;
    return columns;
  }
}
