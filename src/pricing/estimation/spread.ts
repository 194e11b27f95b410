import { rootMeanSquare, sum } from '../numerics/statistics';

/** Where returns lie, and how widely. */
export interface Spread {
  readonly centre: number;
  readonly deviation: number;
}

/** The width between a normal law's quartiles, in deviations. */
const QUARTILE_WIDTH = 1.349;
/** Quartiles that are closer than this share of the standard deviation are both the same repeated return. */
const LEAST_WIDTH = 1e-3;

/** The mean and the standard deviation, which are the likeliest normal law's. */
export function normalSpread(values: readonly number[]): Spread {
  const centre = sum(values) / values.length;
  return { centre, deviation: rootMeanSquare(values.map((value) => value - centre)) };
}

/** The spread of an ordinary period, by the quartiles. Neither jumps nor stale prices move it much. */
export function ordinarySpread(logReturns: readonly number[]): Spread {
  const sorted = new Float64Array(logReturns.filter((logReturn) => logReturn !== 0)).sort();
  const [lower, centre, upper] = [0.25, 0.5, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]);
  const normal = normalSpread(logReturns);
  const deviation = Math.min((upper - lower) / QUARTILE_WIDTH, normal.deviation);
  return deviation > LEAST_WIDTH * normal.deviation ? { centre, deviation } : normal;
}

/** The share of the returns that are exactly 0. */
export const shareUnchanged = (logReturns: readonly number[]): number =>
  logReturns.filter((logReturn) => logReturn === 0).length / logReturns.length;

/** The mean correlation of each value with the `lags` values before it. */
export function autocorrelation(values: readonly number[], lags = 1): number {
  const { centre, deviation } = normalSpread(values);
  let covariance = 0;
  for (let lag = 1; lag <= lags; lag++) {
    for (let i = lag; i < values.length; i++) covariance += (values[i] - centre) * (values[i - lag] - centre);
  }
  return covariance / (lags * values.length * deviation ** 2);
}
