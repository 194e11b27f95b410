/** One set of jumps for all expiries, and a sigma for each. */
import type { Point } from '../../../numerics/least-squares';
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import { LEAST_NOISE, type JumpMethod, type Search, type SmileFit } from '../model/smile-fit';
import type { Smile } from '../quotes/expiries';
import { FINAL_TOLERANCE, refine, searchWidely, simplest, spareQuotes, spreadVariance } from './jump-search';
import { Surface } from './surface';

const PROVISIONAL_ITERATIONS = 3;

export class SharedJumps implements JumpMethod {
  /** The last fit with jumps. */
  private known: Point[] = [];

  constructor(private readonly problem: FitProblem) {}

  *fit(smiles: readonly Smile[], search: Search): Work<SmileFit> {
    const { problem, known } = this;
    const start = search === 'near' ? known[0] : yield* searchWidely(problem, smiles, known);
    const best = yield* refine(problem, smiles, start, search === 'provisional' ? PROVISIONAL_ITERATIONS : undefined);
    this.known = [best.point];
    const { point, cost, surface } = yield* simplest(problem, best);
    const { space, variances, pools } = surface;
    const { volatility, ...jumps } = space.dynamics(point);
    const { lambda, gamma, delta } = space.values(point);
    return {
      smiles,
      variances,
      floors: smiles.map(() => volatility),
      heldUp: smiles.map((_, j) => !pools.some((pool) => pool.length === 1 && pool[0] === j)),
      jumps,
      shown: { lambda, gamma, delta },
      error: Math.sqrt(best.cost / smiles.reduce((count, { options }) => count + options.length, 0)),
      warnings: [],
      judged: {
        point,
        cost,
        space,
        // Trying other points must not disturb the fit's own surface.
        residuals: new Surface(problem, smiles, space, FINAL_TOLERANCE).residuals,
        spare: spareQuotes(surface),
        leastVariance: LEAST_NOISE[problem.style] ** 2 + spreadVariance(smiles),
      },
    };
  }
}
