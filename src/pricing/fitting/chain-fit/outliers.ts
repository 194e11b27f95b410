/**
 * Finds wild quotes by their neighbours. The model may miss a whole wing by points, but it misses smoothly, so a large
 * error alone does not make a quote wild.
 */
import type { Work } from '../../work';
import type { ListedOption } from './expiries';
import { median } from '../statistics';

/** A line through this many neighbours, by medians, withstands two more wild quotes among them. */
const NEIGHBOURS = 6;
/** With fewer quotes in an expiry, there is no telling which is wrong. */
const FEWEST_QUOTES = 5;
/** A wild quote is this many times as far from its line as the expiry's median quote: about five standard deviations. */
const WILD_MULTIPLE = 8;
/** It is also further than its own spread, and than this share of its volatility. */
const WILD_SHARE = 0.025;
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

/**
 * Marks the wild ones among an expiry's options, and the others as used. It goes by the model's `errors` in volatility
 * if there is a model yet, and else by the volatilities, whose curvature may condemn a sound quote until there is.
 */
export function* markOutliers(options: readonly ListedOption[], errors?: readonly number[]): Work<void> {
  if (options.length < FEWEST_QUOTES) return;
  const positions = options.map(({ strike }) => Math.log(strike));
  const values = errors ?? options.map(({ vol }) => vol);
  const departures: number[] = [];
  for (const i of options.keys()) {
    departures.push(Math.min(departure(positions, values, i), errors ? Math.abs(errors[i]) : Infinity));
    if (i % QUOTES_PER_PAUSE === 0) yield;
  }
  const spared = [...departures].sort((one, other) => other - one)[Math.floor(MOST_WILD * options.length)];
  // Where the model misses by much, its errors also bend by much.
  const usualError = errors ? median(errors.map(Math.abs)) : 0;
  const limit = Math.max(WILD_MULTIPLE * median(departures), 2 * usualError, spared);
  options.forEach((option, i) => {
    option.status = departures[i] > Math.max(limit, option.volSpread, WILD_SHARE * option.vol) ? 'outlier' : 'used';
  });
}
