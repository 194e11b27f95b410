import { normalDensity, normalDistribution } from '../model/normal';
import { INTERVALS_PER_DEVIATION, TABLE_CENTRE, TABLE_INTERVALS } from './assembly/layouts';

/**
 * Hermite's cubic on each interval, in powers of the position in the table. It is right to 2e-10, and far into the
 * tails to a few millionths of itself. The two end intervals, which stand for all beyond them, hold the limits.
 */
function tabulate(value: (x: number) => number, slope: (x: number) => number, upperLimit: number): number[] {
  const table = [0, 0, 0, 0];
  for (let start = 0.5; start < TABLE_INTERVALS - 2; start++) {
    const from = (start - TABLE_CENTRE) / INTERVALS_PER_DEVIATION;
    const to = from + 1 / INTERVALS_PER_DEVIATION;
    const rise = value(to) - value(from);
    const linear = slope(from) / INTERVALS_PER_DEVIATION;
    const cubic = linear + slope(to) / INTERVALS_PER_DEVIATION - 2 * rise;
    const square = rise - linear - cubic;
    table.push(
      value(from) - start * (linear - start * (square - start * cubic)),
      linear - start * (2 * square - 3 * start * cubic),
      square - 3 * start * cubic,
      cubic,
    );
  }
  return table.concat(upperLimit, 0, 0, 0);
}

let tables: Float64Array | undefined;

/** What assembly/normal.ts expects at the end of its memory: the density's table, then the distribution function's. */
export function normalTables(): Float64Array {
  return (tables ??= new Float64Array(
    tabulate(normalDensity, (x) => -x * normalDensity(x), 0).concat(tabulate(normalDistribution, normalDensity, 1)),
  ));
}
