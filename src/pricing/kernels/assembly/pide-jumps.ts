import { address } from './heap';
import { density, signedMillsRatio } from './pide-normal';

/** The sum of each moment times its pair of coefficients. */
function weigh(coefficients: usize, m0: f64, m1: f64, m2: f64, m3: f64): v128 {
  return f64x2.add(
    f64x2.add(
      f64x2.mul(v128.load(coefficients), f64x2.splat(m0)),
      f64x2.mul(v128.load(coefficients, 32), f64x2.splat(m1)),
    ),
    f64x2.add(
      f64x2.mul(v128.load(coefficients, 64), f64x2.splat(m2)),
      f64x2.mul(v128.load(coefficients, 96), f64x2.splat(m3)),
    ),
  );
}

export function integrateCubics(
  row: i32,
  nodes: i32,
  count: i32,
  bases: i32,
  from: i32,
  to: i32,
  mean: f64,
  deviation: f64,
): void {
  const scale = f64x2.splat(1 / deviation);
  for (let cell = from; cell <= to; cell++) {
    const ends = f64x2.mul(f64x2.sub(v128.load(address(nodes + cell)), f64x2.splat(mean)), scale);
    const z = (f64x2.extract_lane(ends, 1) + f64x2.extract_lane(ends, 0)) * 0.5;
    const half = (f64x2.extract_lane(ends, 1) - f64x2.extract_lane(ends, 0)) * 0.5;
    const s = half * half;
    let m0: f64, m1: f64, m2: f64, m3: f64;
    if (half < 0.3) {
      const mass = 2 * half * f64x2.extract_lane(inline.always(density(f64x2.splat(z))), 0);
      const h2 = z * z - 1;
      const h3 = z * (h2 - 2);
      const h4 = z * h3 - 3 * h2;
      const h5 = z * h4 - 4 * h3;
      m0 = mass * (1 + s * (h2 * (1.0 / 6) + s * (h4 * (1.0 / 120) + s * (z * h5 - 5 * h4) * (1.0 / 5040))));
      m1 = -mass * s * (z * (1.0 / 3) + s * (h3 * (1.0 / 30) + s * h5 * (1.0 / 840)));
      m2 = mass * s * (1.0 / 3 + s * (h2 * (1.0 / 10) + s * h4 * (1.0 / 168)));
      m3 = -mass * s * s * (z * (1.0 / 5) + s * h3 * (1.0 / 42));
    } else {
      const heights = inline.always(density(ends));
      const steps = v128.andnot(f64x2.splat(1), i64x2.shr_s(ends, 63));
      const below = f64x2.sub(steps, f64x2.mul(heights, inline.always(signedMillsRatio(ends))));
      const drop = f64x2.extract_lane(heights, 0) - f64x2.extract_lane(heights, 1);
      m0 = f64x2.extract_lane(below, 1) - f64x2.extract_lane(below, 0);
      m1 = drop - z * m0;
      m2 = m0 - z * m1 - half * (f64x2.extract_lane(heights, 0) + f64x2.extract_lane(heights, 1));
      m3 = 2 * m1 - z * m2 + s * drop;
    }
    const at = address(row + min(max(cell - 1, 0), count - 4));
    const coefficients = address(bases + 16 * cell);
    v128.store(at, f64x2.add(v128.load(at), inline.always(weigh(coefficients, m0, m1, m2, m3))));
    v128.store(at, f64x2.add(v128.load(at, 16), inline.always(weigh(coefficients + 16, m0, m1, m2, m3))), 16);
  }
}
