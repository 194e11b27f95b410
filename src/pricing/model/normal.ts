import erfc from '@stdlib/math-base-special-erfc';

/**
 * Prices spend most of their time here, so the lower tail is tabulated: a Taylor polynomial of degree 7 round each
 * multiple of 1/64. That is as accurate as erfc, at a fraction of its time, out to `TABLE_END` deviations. Above that
 * many, the distribution function is 1 to the last digit.
 */
const [STEPS_PER_DEVIATION, COEFFICIENTS, TABLE_END] = [64, 8, 8.5];

export function normalDensity(deviations: number): number {
  return Math.exp((-deviations * deviations) / 2) / Math.sqrt(2 * Math.PI);
}

const byErrorFunction = (deviations: number): number => erfc(-deviations * Math.SQRT1_2) / 2;

function tabulateTail(): Float64Array {
  const table = new Float64Array((TABLE_END * STEPS_PER_DEVIATION + 1) * COEFFICIENTS);
  for (let row = 0; row < table.length; row += COEFFICIENTS) {
    const centre = row / COEFFICIENTS / STEPS_PER_DEVIATION;
    table[row] = byErrorFunction(-centre);
    table[row + 1] = -normalDensity(centre);
    // The tail f satisfies f″ = −x·f′.
    for (let k = 2; k < COEFFICIENTS; k++) {
      table[row + k] = -(centre * (k - 1) * table[row + k - 1] + (k - 2) * table[row + k - 2]) / (k * (k - 1));
    }
  }
  return table;
}

const TAIL = tabulateTail();

/** The standard normal distribution function, to full relative accuracy in the lower tail. */
export function normalDistribution(deviations: number): number {
  const distance = Math.abs(deviations);
  if (!(distance < TABLE_END)) return deviations > 0 ? 1 : byErrorFunction(deviations);
  const nearest = (distance * STEPS_PER_DEVIATION + 0.5) | 0;
  const x = distance - nearest / STEPS_PER_DEVIATION;
  const row = nearest * COEFFICIENTS;
  const square = x * x;
  const low = TAIL[row + 1] + x * TAIL[row + 2] + square * (TAIL[row + 3] + x * TAIL[row + 4]);
  const high = TAIL[row + 5] + x * TAIL[row + 6] + square * TAIL[row + 7];
  const tail = TAIL[row] + x * (low + square * square * high);
  return deviations > 0 ? 1 - tail : tail;
}
