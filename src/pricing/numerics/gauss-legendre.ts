/** Newton's method doubles the digits of a good first guess at each step. */
const NEWTON_STEPS = 5;

/** The Gauss-Legendre rule with `count` points, for an integral from `from` to `to`. */
export function gaussLegendre(count: number, from: number, to: number): { at: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    let root = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      let value = 1;
      for (let degree = 0, before = 0; degree < count; degree++) {
        const next = ((2 * degree + 1) * root * value - degree * before) / (degree + 1);
        slope = (degree + 1) * value + root * (degree === 0 ? 0 : slope);
        before = value;
        value = next;
      }
      root -= value / slope;
    }
    return { at: from + ((to - from) * (1 - root)) / 2, weight: (to - from) / ((1 - root * root) * slope * slope) };
  });
}
