/** Counts that are less likely than the likeliest by this factor are left out. */
const NEGLIGIBLE = 1e-18;

/**
 * E[term(N)] for a Poisson count N. The weights are built outwards from the mode and scaled by their own sum, so that
 * nothing underflows however large the mean; there are about 18·√mean of them. `term` should be bounded.
 */
export function poissonAverage(mean: number, term: (count: number) => number): number {
  const mode = Math.floor(mean);
  let total = 0;
  let sum = 0;
  for (let count = mode, weight = 1; weight > NEGLIGIBLE; weight *= mean / ++count) {
    total += weight;
    sum += weight * term(count);
  }
  for (let count = mode - 1, weight = mode / mean; weight > NEGLIGIBLE; weight *= count-- / mean) {
    total += weight;
    sum += weight * term(count);
  }
  return sum / total;
}
