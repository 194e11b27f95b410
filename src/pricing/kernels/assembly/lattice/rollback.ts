import { address } from '../heap';
import { multiplyAdd, multiplySubtract } from '../multiply-add';

/** Sets rows from `first` up to `end`, in pairs, to the exercise value or to `least` if that is more. */
function exerciseRows(column: i32, jumps: i32, first: i32, end: i32, spot: v128, least: f64): void {
  for (let row = first; row < end; row += 2) {
    const exercise = multiplySubtract(spot, v128.load(address(jumps + row)), f64x2.splat(1));
    v128.store(address(column + row), f64x2.pmax(exercise, f64x2.splat(least)));
  }
}

/**
 * rollBackStep for a reach known at compile time, two rows at once. Going up a column, each Brownian mix is added to
 * the running sums of all the rows that it reaches, so a node is loaded once and the sums stay in registers.
 */
function rollBackColumns(
  values: i32,
  stride: i32,
  rows: i32,
  columns: i32,
  weights: i32,
  reach: i32,
  spots: i32,
  jumps: i32,
  upOdds: f64,
  low: f64,
  high: f64,
  margin: i32,
  least: f64,
  outside: f64,
): i32 {
  // w0 weighs the highest row that a node reaches, and so finishes its sum.
  const top = address(weights + 2 * reach);
  const zero = f64x2.splat(0);
  const w0 = v128.load64_splat(top);
  const w1 = reach > 0 ? v128.load64_splat(top - 8) : zero;
  const w2 = reach > 0 ? v128.load64_splat(top - 16) : zero;
  const w3 = reach > 1 ? v128.load64_splat(top - 24) : zero;
  const w4 = reach > 1 ? v128.load64_splat(top - 32) : zero;
  const w5 = reach > 2 ? v128.load64_splat(top - 40) : zero;
  const w6 = reach > 2 ? v128.load64_splat(top - 48) : zero;
  const w7 = reach > 3 ? v128.load64_splat(top - 56) : zero;
  const w8 = reach > 3 ? v128.load64_splat(top - 64) : zero;
  const up = f64x2.splat(upOdds);
  const one = f64x2.splat(1);
  const lead = address(reach);
  const nextColumn = address(stride + reach);
  let start = rows;
  let end = rows;
  let computed = 0;

  for (let i = 0, column = values; i < columns; i++, column += stride) {
    const columnSpot = load<f64>(address(spots + i));
    const spot = f64x2.splat(columnSpot);
    while (start > 0 && columnSpot * load<f64>(address(jumps + start - 1)) > low) start--;
    while (end > start && columnSpot * load<f64>(address(jumps + end - 1)) > high) end--;
    computed += end - start;
    const lastJump = address(jumps + end);

    // The first `reach` turns only fill the sums. What they store is overwritten below.
    let s1 = zero;
    let s2 = zero;
    let s3 = zero;
    let s4 = zero;
    let previous = zero;
    let at = address(column + start - 2 * reach);
    for (
      let jump = start < end ? address(jumps + start - 2 * reach) : lastJump;
      jump < lastJump;
      jump += 16, at += 16
    ) {
      const mix = multiplyAdd(up, v128.load(at + nextColumn), v128.load(at + lead));
      const lower = v128.shuffle<f64>(previous, mix, 1, 2);
      previous = mix;
      const hold = reach > 0 ? multiplyAdd(w0, mix, multiplyAdd(w1, lower, s1)) : f64x2.mul(w0, mix);
      v128.store(at, f64x2.pmax(hold, multiplySubtract(spot, v128.load(jump), one)));
      s1 = reach > 1 ? multiplyAdd(w2, mix, multiplyAdd(w3, lower, s2)) : f64x2.mul(w2, mix);
      s2 = reach > 2 ? multiplyAdd(w4, mix, multiplyAdd(w5, lower, s3)) : f64x2.mul(w4, mix);
      s3 = reach > 3 ? multiplyAdd(w6, mix, multiplyAdd(w7, lower, s4)) : f64x2.mul(w6, mix);
      s4 = f64x2.mul(w8, mix);
    }
    // Each run of pairs starts or ends at the rows just computed, so that its odd row falls on the far side.
    const lowest = max(start - margin, 0);
    inline.always(exerciseRows(column, jumps, lowest - ((start - lowest) & 1), start, spot, least));
    inline.always(exerciseRows(column, jumps, end, min(end + margin, rows), spot, least));
    if (start < margin) inline.always(exerciseRows(column, jumps, -((reach + 1) & ~1), 0, spot, outside));
    if (end + margin > rows) inline.always(exerciseRows(column, jumps, rows, rows + reach, spot, outside));
  }
  return computed;
}

export function rollBackStep(
  at: i32,
  stride: i32,
  rows: i32,
  count: i32,
  w: i32,
  reach: i32,
  s: i32,
  j: i32,
  up: f64,
  lo: f64,
  hi: f64,
  m: i32,
  least: f64,
  out: f64,
): i32 {
  if (reach == 0) return inline.always(rollBackColumns(at, stride, rows, count, w, 0, s, j, up, lo, hi, m, least, out));
  if (reach == 1) return inline.always(rollBackColumns(at, stride, rows, count, w, 1, s, j, up, lo, hi, m, least, out));
  if (reach == 2) return inline.always(rollBackColumns(at, stride, rows, count, w, 2, s, j, up, lo, hi, m, least, out));
  if (reach == 3) return inline.always(rollBackColumns(at, stride, rows, count, w, 3, s, j, up, lo, hi, m, least, out));
  return inline.always(rollBackColumns(at, stride, rows, count, w, 4, s, j, up, lo, hi, m, least, out));
}
