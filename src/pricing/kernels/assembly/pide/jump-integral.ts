import { address, field, wholeField } from '../heap';
import { BLOCK_ROWS, JumpRecord, NARROW_CELL } from '../layouts';
import { multiplyAdd, multiplySubtract } from '../multiply-add';
import { densityTable, distributionTable, lastPosition, lookUp, tablePosition } from '../normal';

function normal(table: v128, deviations: v128): v128 {
  return inline.always(lookUp(table, tablePosition(deviations), lastPosition()));
}

/** Adds to a weight the sum of each moment times its coefficient. */
function addMoments(weight: usize, coefficients: usize, m0: v128, m1: v128, m2: v128, m3: v128): void {
  const low = multiplyAdd(v128.load64_splat(coefficients, 8), m1, f64x2.mul(v128.load64_splat(coefficients), m0));
  const high = multiplyAdd(
    v128.load64_splat(coefficients, 24),
    m3,
    multiplyAdd(v128.load64_splat(coefficients, 16), m2, low),
  );
  v128.store(weight, f64x2.add(v128.load(weight), high));
}

/** Adds one cell's integral to the weights of two rows. `z` is its middle and `half` its half-width, in deviations. */
function integrateCell(weights: usize, bases: usize, z: v128, half: f64, density: v128, distribution: v128): void {
  const h = f64x2.splat(half);
  const s = f64x2.mul(h, h);
  let m0: v128, m1: v128, m2: v128, m3: v128;
  if (half < NARROW_CELL) {
    // t_k is the term of degree k in Taylor's series for the density at the cell's end, times (−1)ᵏ·k! and the width.
    const zh = f64x2.mul(z, h);
    const t0 = f64x2.mul(f64x2.add(h, h), inline.always(normal(density, z)));
    const t1 = f64x2.mul(zh, t0);
    const t2 = f64x2.mul(multiplySubtract(h, h, f64x2.mul(zh, zh)), t0);
    const s2 = f64x2.add(s, s);
    const t3 = multiplySubtract(s2, t1, f64x2.mul(zh, t2));
    const t4 = multiplySubtract(f64x2.add(s2, s), t2, f64x2.mul(zh, t3));
    const s4 = f64x2.add(s2, s2);
    const t5 = multiplySubtract(s4, t3, f64x2.mul(zh, t4));
    const t6 = multiplySubtract(f64x2.add(s4, s), t4, f64x2.mul(zh, t5));
    m0 = f64x2.add(t0, inline.always(weighted(t2, 1.0 / 6, t4, 1.0 / 120, t6, 1.0 / 5040)));
    m1 = f64x2.mul(h, inline.always(weighted(t1, -1.0 / 3, t3, -1.0 / 30, t5, -1.0 / 840)));
    m2 = f64x2.mul(s, inline.always(weighted(t0, 1.0 / 3, t2, 1.0 / 10, t4, 1.0 / 168)));
    m3 = f64x2.mul(f64x2.mul(s, h), inline.always(weighted(t1, -1.0 / 5, t3, -1.0 / 42, t5, -1.0 / 1080)));
  } else {
    const start = f64x2.sub(z, h);
    const end = f64x2.add(z, h);
    const atStart = inline.always(normal(density, start));
    const atEnd = inline.always(normal(density, end));
    const drop = f64x2.sub(atStart, atEnd);
    m0 = f64x2.sub(inline.always(normal(distribution, end)), inline.always(normal(distribution, start)));
    m1 = multiplySubtract(z, m0, drop);
    m2 = multiplySubtract(h, f64x2.add(atStart, atEnd), multiplySubtract(z, m1, m0));
    m3 = multiplyAdd(s, drop, multiplySubtract(z, m2, f64x2.add(m1, m1)));
  }
  inline.always(addMoments(weights, bases, m0, m1, m2, m3));
  inline.always(addMoments(weights + 32, bases + 32, m0, m1, m2, m3));
  inline.always(addMoments(weights + 64, bases + 64, m0, m1, m2, m3));
  inline.always(addMoments(weights + 96, bases + 96, m0, m1, m2, m3));
}

function weighted(a: v128, aWeight: f64, b: v128, bWeight: f64, c: v128, cWeight: f64): v128 {
  return multiplyAdd(c, f64x2.splat(cWeight), multiplyAdd(b, f64x2.splat(bWeight), f64x2.mul(a, f64x2.splat(aWeight))));
}

/** Scales two rows to sum to 1. */
function normalise(first: usize, end: usize): void {
  let total = f64x2.splat(0);
  for (let at = first; at < end; at += 32) total = f64x2.add(total, v128.load(at));
  const scale = f64x2.div(f64x2.splat(1), total);
  for (let at = first; at < end; at += 32) v128.store(at, f64x2.mul(v128.load(at), scale));
}

export function integrateCubics(record: i32, origin: i32, from: i32, to: i32): void {
  const last = wholeField(record, JumpRecord.NodeCount) - 1;
  const nodes = wholeField(record, JumpRecord.Nodes);
  const bases = wholeField(record, JumpRecord.Bases);
  const scale = f64x2.splat(1 / field(record, JumpRecord.Deviation));
  const density = densityTable();
  const distribution = distributionTable();
  for (let row = 0; row < BLOCK_ROWS; row += 2) {
    const means = v128.load(address(record + JumpRecord.Means + row));
    let start = f64x2.mul(f64x2.sub(v128.load64_splat(address(nodes + from)), means), scale);
    let weights: usize = 0;
    if (from == 0) v128.store(address(origin + row), normal(distribution, start));
    for (let cell = from; cell <= to; cell++) {
      const node = address(nodes + cell);
      const end = f64x2.mul(f64x2.sub(v128.load64_splat(node, 8), means), scale);
      const middle = f64x2.mul(f64x2.add(start, end), f64x2.splat(0.5));
      const half = (load<f64>(node, 8) - load<f64>(node)) * f64x2.extract_lane(scale, 0) * 0.5;
      weights = address(origin + row + BLOCK_ROWS * min(max(cell - 1, 0), last - 3));
      inline.always(integrateCell(weights, address(bases + 16 * cell), middle, half, density, distribution));
      start = end;
    }
    if (to == last - 1)
      v128.store(weights, f64x2.add(v128.load(weights, 96), normal(distribution, f64x2.neg(start))), 96);
    normalise(address(origin + row + BLOCK_ROWS * min(max(from - 1, 0), last - 3)), weights + 128);
  }
}
