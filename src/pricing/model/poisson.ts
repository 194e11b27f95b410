/**
 * Calls `visit` with each likely value of a Poisson count and its weight relative to the mode's, and returns the sum
 * of those weights. They are built outwards from the mode, so nothing underflows however large the mean. Weights below
 * `negligible` are left out.
 */
export function visitPoisson(mean: number, negligible: number, visit: (count: number, weight: number) => void): number {
  const mode = Math.floor(mean);
  let total = 0;
  for (let count = mode, weight = 1; weight > negligible; weight *= mean / ++count) {
    total += weight;
    visit(count, weight);
  }
  for (let count = mode - 1, weight = mode / mean; weight > negligible; weight *= count-- / mean) {
    total += weight;
    visit(count, weight);
  }
  return total;
}
