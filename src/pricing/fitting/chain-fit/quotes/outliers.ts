/**
 * Finds wild quotes by their neighbours. The model may miss a whole wing by points, but it misses smoothly, so a large
 * error alone does not make a quote wild.
 */
import type { Work } from '../../../work';
import type { ListedOption } from './expiries';
import { median } from '../../../numerics/statistics';

/** A line through this many neighbours, by medians, withstands two more wild quotes among them. */
const NEIGHBOURS = 6;
/** An expiry with too few quotes for a line is judged by the level of its errors. With fewer still, there is no telling. */
const [FEWEST_FOR_LINE, FEWEST_QUOTES] = [5, 3];
/** A wild quote is this many times as far from its line as the expiry's median quote: about five standard deviations. */
const WILD_MULTIPLE = 8;
/** Several wild quotes can inflate that median, so it counts as no more than this many times the chain's. */
const ROUGHEST_EXPIRY = 5;
/** A wild quote is also further than its own spread, and than this share of its volatility. */
const WILD_SHARE = 0.03;
/** If more than this share of an expiry seems wild, only the wildest are. */
const MOST_WILD = 0.25;
const QUOTES_PER_PAUSE = 200;

/** How far the value at `at` is from Siegel's repeated-median line through its neighbours. */
function departure(positions: readonly number[], values: readonly number[], at: number): number {
  const first = Math.max(Math.min(at - NEIGHBOURS / 2, values.length - NEIGHBOURS - 1), 0);
  const near = Array.from({ length: Math.min(NEIGHBOURS + 1, values.length) }, (_, k) => first + k).filter(
    (i) => i !== at,
  );
  const slopeFrom = (i: number) =>
    median(
      near
        .filter((j) => positions[j] !== positions[i])
        .map((j) => (values[j] - values[i]) / (positions[j] - positions[i])),
    );
  const slope = median(near.map(slopeFrom)) || 0;
  return Math.abs(values[at] - median(near.map((i) => values[i] + slope * (positions[at] - positions[i]))));
}

/** An expiry's liquid options, and the model's errors in volatility if there is a model yet. */
export interface Candidates {
  readonly options: readonly ListedOption[];
  readonly errors?: readonly number[];
}

function* departuresOf({ options, errors }: Candidates): Work<number[]> {
  if (options.length < FEWEST_FOR_LINE) {
    const level = median(errors ?? []);
    return errors && errors.length >= FEWEST_QUOTES ? errors.map((error) => Math.abs(error - level)) : [];
  }
  const positions = options.map(({ strike }) => Math.log(strike));
  const values = errors ?? options.map(({ vol }) => vol);
  const departures: number[] = [];
  for (const i of options.keys()) {
    departures.push(departure(positions, values, i));
    if (i % QUOTES_PER_PAUSE === 0) yield;
  }
  return departures;
}

/**
 * Marks the wild options. Without errors it goes by the volatilities, whose curvature may condemn a sound quote until
 * there is a model.
 */
export function* markOutliers(expiries: readonly Candidates[]): Work<void> {
  const all: number[][] = [];
  for (const candidates of expiries) all.push(yield* departuresOf(candidates));
  const chainScatter = median(all.flat());
  const chainError = median(expiries.flatMap(({ errors = [] }) => errors.map(Math.abs)));
  for (const [j, { options, errors }] of expiries.entries()) {
    const departures = all[j];
    const scatter =
      options.length < FEWEST_FOR_LINE ? chainError : Math.min(median(departures), ROUGHEST_EXPIRY * chainScatter);
    const spared = [...departures].sort((one, other) => other - one)[
      Math.max(Math.floor(MOST_WILD * options.length), 1)
    ];
    const usualError = errors ? median(errors.map(Math.abs)) : 0;
    departures.forEach((distance, i) => {
      const limit = Math.max(WILD_MULTIPLE * scatter, spared, options[i].volSpread, WILD_SHARE * options[i].vol);
      // Near an end the line is extrapolated, and the bend of sound errors can look wild, so the error must be large too.
      const nearEnd = errors && Math.min(i, options.length - 1 - i) < NEIGHBOURS / 2;
      const excused = nearEnd && Math.min(distance, Math.abs(errors[i])) <= Math.max(limit, 2 * usualError);
      if (distance > limit && !excused) options[i].status = 'outlier';
    });
    yield;
  }
}
