import erfc from '@stdlib/math-base-special-erfc';

/** The standard normal distribution function, to full relative accuracy in the lower tail. */
export function normalDistribution(deviations: number): number {
  return erfc(-deviations * Math.SQRT1_2) / 2;
}

export function normalDensity(deviations: number): number {
  return Math.exp((-deviations * deviations) / 2) / Math.sqrt(2 * Math.PI);
}
