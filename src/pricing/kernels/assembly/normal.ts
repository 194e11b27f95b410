// The standard normal distribution for two values at once, from the tables that ../normal-tables.ts describes.
import { ROUNDER } from './heap';
import { INTERVALS_PER_DEVIATION, TABLE_CENTRE, TABLE_INTERVALS } from './layouts';
import { multiplyAdd } from './multiply-add';

/** A table, as `lookUp` takes it: where it starts, in intervals of 32 bytes, ready for rounding. */
function tableFromEnd(tables: i32): v128 {
  return f64x2.splat(ROUNDER + (((memory.size() << 11) - tables * TABLE_INTERVALS) as f64));
}

export function distributionTable(): v128 {
  return tableFromEnd(1);
}

export function densityTable(): v128 {
  return tableFromEnd(2);
}

/** The position in a table of a number of deviations. */
export function tablePosition(deviations: v128): v128 {
  return multiplyAdd(deviations, f64x2.splat(INTERVALS_PER_DEVIATION), f64x2.splat(TABLE_CENTRE));
}

/** The last position in a table. A loop keeps it in a register, where the engine would build a constant at each use. */
export function lastPosition(): v128 {
  return f64x2.splat(TABLE_INTERVALS - 1);
}

export function lookUp(table: v128, position: v128, last: v128): v128 {
  const t = f64x2.pmin(f64x2.pmax(f64x2.splat(0), position), last);
  const addresses = i32x4.shl(f64x2.add(t, table), 5);
  const first = i32x4.extract_lane(addresses, 0) as usize;
  const second = i32x4.extract_lane(addresses, 2) as usize;
  const low0 = v128.load(first);
  const low1 = v128.load(second);
  const high0 = v128.load(first, 16);
  const high1 = v128.load(second, 16);
  const square = multiplyAdd(v128.shuffle<f64>(high0, high1, 1, 3), t, v128.shuffle<f64>(high0, high1, 0, 2));
  const linear = multiplyAdd(square, t, v128.shuffle<f64>(low0, low1, 1, 3));
  return multiplyAdd(linear, t, v128.shuffle<f64>(low0, low1, 0, 2));
}
