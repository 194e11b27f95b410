/** Finds the shared parameters that fit the quotes in use. */
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import { globalSearch } from '../../search/global-search';
import type { Minimum, Point } from '../../../numerics/least-squares';
import { localSearch } from '../../search/local-search';
import { ParameterSpace } from '../../search/parameters';
import { LEAST_NOISE } from '../model/smile-fit';
import { typicalVol, type Smile } from '../quotes/expiries';
import type { WeightedSmile } from './vol-errors';
import { evenSample, median, sum } from '../../../numerics/statistics';
import { Surface } from './surface';

/** A best fit, with the surface last evaluated there. */
interface SurfaceFit extends Minimum {
  readonly surface: Surface;
}

/** The wide search looks at no more expiries than this, and shares this many quotes among them. */
const [SEARCH_EXPIRIES, SEARCH_QUOTES] = [8, 96];
/** How closely the variances are solved for. The squared errors are off by about its square. */
export const FINAL_TOLERANCE = 1e-4;
const SEARCH_TOLERANCE = 0.1;
/** Each expiry's variance adapts to the jumps, so starts need not differ in the jumps' share of it. */
const JUMP_SHARES = [0.5];
/** Forward volatility is at least this share of the quotes' own: the American engines need some diffusion. */
const LEAST_DIFFUSION = 0.05;
/** Jumps are kept if they lower the squared errors by this many times the noise's variance: χ² with 3 degrees, at 5%. */
const SIGNIFICANT_GAIN = 7.8;

/** A true volatility may be anywhere between bid and ask, however smooth the mids are. This is the variance of that. */
export const spreadVariance = (smiles: readonly Smile[]): number =>
  median(smiles.flatMap(({ options }) => options.map(({ volSpread }) => volSpread))) ** 2 / 12;

/** How many more quotes there are than unknowns. */
export const spareQuotes = ({ smiles, pools, space }: Surface): number =>
  sum(smiles.map(({ options }) => options.length)) - pools.length - space.free.length;

function sampleOf(smiles: readonly Smile[]): WeightedSmile[] {
  // An expiry with a few quotes says little about the jumps.
  const usual = median(smiles.map(({ options }) => options.length));
  const rich = smiles.length > SEARCH_EXPIRIES ? smiles.filter(({ options }) => options.length >= usual / 2) : smiles;
  const chosen = evenSample(rich, SEARCH_EXPIRIES);
  return chosen.map(({ expiry, options: all }) => {
    const options = evenSample(all, Math.floor(SEARCH_QUOTES / chosen.length));
    return { expiry, options, weight: all.length / options.length };
  });
}

function spaceFor(problem: FitProblem, smiles: readonly Smile[], held: FitProblem['fixed'] = {}): ParameterSpace {
  const sigma = problem.flatSigma ? undefined : LEAST_DIFFUSION * typicalVol(smiles);
  return new ParameterSpace({ fixed: { ...problem.fixed, ...held, sigma }, convention: problem.convention });
}

/** A point near the best fit, from no guess but the `known` ones. */
export function* searchWidely(problem: FitProblem, smiles: readonly Smile[], known: Point[]): Work<Point> {
  const space = spaceFor(problem, smiles);
  const { residuals } = new Surface(problem, sampleOf(smiles), space, SEARCH_TOLERANCE);
  return (yield* globalSearch(residuals, space, typicalVol(smiles) ** 2, known, JUMP_SHARES)).point;
}

/** The best fit near `start`. */
export function* refine(
  problem: FitProblem,
  smiles: readonly Smile[],
  start: Point,
  iterations = 200,
  space = spaceFor(problem, smiles),
): Work<SurfaceFit> {
  const surface = new Surface(problem, smiles, space, FINAL_TOLERANCE);
  const minimum = yield* localSearch(surface.residuals, space, start, iterations);
  yield* surface.residuals(minimum.point);
  return { ...minimum, surface };
}

/** The fit with no jumps if it is as good, but for noise, and otherwise `fit`. */
export function* simplest(problem: FitProblem, fit: SurfaceFit): Work<SurfaceFit> {
  if (problem.fixed.lambda !== undefined) return fit;
  const { smiles } = fit.surface;
  const space = spaceFor(problem, smiles, { lambda: 0 });
  const start = space.pointAt({ sigma: typicalVol(smiles), lambda: 0, gamma: 0, delta: 0 });
  const plain = yield* refine(problem, smiles, start, undefined, space);
  const spare = spareQuotes(fit.surface);
  const options = smiles.flatMap((smile) => smile.options);
  const noise = SIGNIFICANT_GAIN * Math.max(spare > 0 ? fit.cost / spare : 0, spreadVariance(smiles));
  const resolution = options.length * LEAST_NOISE[problem.style] ** 2;
  return plain.cost - fit.cost <= noise + resolution ? plain : fit;
}
