// The sweeps are recurrences, so they are scalar. They are here to be fast from the first price on, with no warming up.
import { address } from './heap';

export function combine(target: i32, count: i32, a: f64, first: i32, b: f64, second: i32, constant: f64): void {
  for (let i = 0; i < count; i += 2) {
    const one = f64x2.mul(f64x2.splat(a), v128.load(address(first + i)));
    const other = f64x2.mul(f64x2.splat(b), v128.load(address(second + i)));
    v128.store(address(target + i), f64x2.add(f64x2.add(one, other), f64x2.splat(constant)));
  }
}

export function eliminate(
  factors: i32,
  differences: i32,
  source: i32,
  count: i32,
  diagonal: f64,
  side: i32,
  end: f64,
): void {
  const step = address(side);
  const first = side > 0 ? count - 2 : 1;
  let row = address(differences + 5 * first + 2);
  let right = address(source + first);
  let out = address(factors + 3 * first);
  // The factors of the node just done, and of the one before that.
  let p1 = end;
  let q1: f64 = 0;
  let s1: f64 = 0;
  let p2: f64 = 0;
  let q2: f64 = 0;
  let s2: f64 = 0;
  for (let left = count - 2; left > 0; left--, row -= 5 * step, right -= step, out -= 3 * step) {
    const far = load<f64>(row + 2 * step);
    const near = load<f64>(row + step) + far * q2;
    const inverse = 1 / (diagonal - load<f64>(row) - far * s2 - near * q1);
    const p = (load<f64>(right) + far * p2 + near * p1) * inverse;
    p2 = p1;
    q2 = q1;
    s2 = s1;
    p1 = p;
    q1 = (load<f64>(row - step) + near * s2) * inverse;
    s1 = load<f64>(row - 2 * step) * inverse;
    store<f64>(out, p1);
    store<f64>(out, q1, 8);
    store<f64>(out, s1, 16);
  }
}

export function surplus(factors: i32, obstacle: i32, i: i32, side: i32): f64 {
  const at = address(factors + 3 * i);
  const here = address(obstacle + i);
  const step = address(side);
  return (
    load<f64>(at) +
    load<f64>(at, 8) * load<f64>(here - step) +
    load<f64>(at, 16) * load<f64>(here - 2 * step) -
    load<f64>(here)
  );
}

export function coupling(factors: i32, i: i32): f64 {
  const at = address(factors + 3 * i);
  return min(max(load<f64>(at, 8) + load<f64>(at, 16), 0), 1);
}

/** The least time value that the parabola beside the boundary allows at node i, whose successor has the surplus `next`. */
function leastTimeValue(factors: i32, obstacle: i32, nodes: i32, i: i32, side: i32, next: f64, allowance: f64): f64 {
  const own = surplus(factors, obstacle, i, side);
  const q = coupling(factors, i);
  const x = load<f64>(address(nodes + i));
  const ratio = (load<f64>(address(nodes + i + side)) - x) / (x - load<f64>(address(nodes + i - side)));
  const c = q * next + ratio * ratio * own;
  if (c <= 0 || next <= own * ((1 + ratio) * (1 + ratio) - q)) return 0;
  const b = q * next - ratio * own;
  const t = c / (b + sqrt(b * b + (1 - q) * (next - own) * c));
  return min((next * t * t) / ((t + ratio) * (t + ratio) - q * t * t), max(own, 0) + q * allowance);
}

export function substitute(
  values: i32,
  factors: i32,
  obstacle: i32,
  nodes: i32,
  count: i32,
  constrained: i32,
  side: i32,
  allowance: f64,
): i32 {
  let i = side > 0 ? 1 : count - 2;
  let edge = -1;
  let before = load<f64>(address(values + i - side));
  let earlier: f64 = 0;
  for (let left = count - 2; left > 0; left--, i += side) {
    const at = address(factors + 3 * i);
    let value = load<f64>(at) + load<f64>(at, 16) * earlier + load<f64>(at, 8) * before;
    if (i < constrained) {
      const floor = load<f64>(address(obstacle + i));
      const beside = value <= floor || edge == i - side || edge == i - 2 * side;
      const next =
        beside && i >= 2 && i < constrained - 2 ? inline.always(surplus(factors, obstacle, i + side, side)) : 0;
      const least = next > 0 ? leastTimeValue(factors, obstacle, nodes, i, side, next, allowance) : 0;
      if (least > 0) {
        value = max(value, floor + least);
      } else if (value <= floor) {
        value = floor;
        edge = i;
      }
    }
    store<f64>(address(values + i), value);
    earlier = before;
    before = value;
  }
  return edge;
}
