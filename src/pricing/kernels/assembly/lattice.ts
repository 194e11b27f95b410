import { address } from './heap';

/**
 * rollBackStep for a reach known at compile time, two columns at once. Going up a column, each Brownian mix is added
 * to the running sums of all the rows that it reaches, so a node is loaded once and the sums stay in registers.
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
  below: f64,
  above: f64,
): void {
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
  const edge = f64x2.splat(below * (1 + upOdds));
  const one = f64x2.splat(1);
  const rowBytes = address(stride);
  const lag = rowBytes * (reach as usize);
  const lastJump = address(jumps + rows);

  // The loop has no edge cases: it reads the spare rows above, filled here, and spills into those below.
  for (let row = rows; row < rows + reach; row++) {
    const start = values + row * stride;
    for (let at = address(start); at <= address(start + columns); at += 16) v128.store(at, f64x2.splat(above));
  }

  for (let column = 0; column < columns; column += 2) {
    const spot = v128.load(address(spots + column));
    let s8 = f64x2.mul(w8, edge);
    let s7 = f64x2.add(s8, f64x2.mul(w7, edge));
    let s6 = f64x2.add(s7, f64x2.mul(w6, edge));
    let s5 = f64x2.add(s6, f64x2.mul(w5, edge));
    let s4 = f64x2.add(s5, f64x2.mul(w4, edge));
    let s3 = f64x2.add(s4, f64x2.mul(w3, edge));
    let s2 = f64x2.add(s3, f64x2.mul(w2, edge));
    let s1 = f64x2.add(s2, f64x2.mul(w1, edge));
    let at = address(values + column);
    for (let jump = address(jumps - reach); jump < lastJump; jump += 8, at += rowBytes) {
      const mix = f64x2.add(v128.load(at), f64x2.mul(up, v128.load(at, 8)));
      const hold = f64x2.add(s1, f64x2.mul(w0, mix));
      v128.store(at - lag, f64x2.pmax(hold, f64x2.sub(one, f64x2.mul(spot, v128.load64_splat(jump)))));
      if (reach > 0) {
        s1 = f64x2.add(s2, f64x2.mul(w1, mix));
        s2 = reach > 1 ? f64x2.add(s3, f64x2.mul(w2, mix)) : f64x2.mul(w2, mix);
      }
      if (reach > 1) {
        s3 = f64x2.add(s4, f64x2.mul(w3, mix));
        s4 = reach > 2 ? f64x2.add(s5, f64x2.mul(w4, mix)) : f64x2.mul(w4, mix);
      }
      if (reach > 2) {
        s5 = f64x2.add(s6, f64x2.mul(w5, mix));
        s6 = reach > 3 ? f64x2.add(s7, f64x2.mul(w6, mix)) : f64x2.mul(w6, mix);
      }
      if (reach > 3) {
        s7 = f64x2.add(s8, f64x2.mul(w7, mix));
        s8 = f64x2.mul(w8, mix);
      }
    }
  }
}

export function rollBackStep(
  values: i32,
  stride: i32,
  rows: i32,
  columns: i32,
  weights: i32,
  reach: i32,
  spots: i32,
  jumps: i32,
  up: f64,
  below: f64,
  above: f64,
): void {
  if (reach == 0)
    inline.always(rollBackColumns(values, stride, rows, columns, weights, 0, spots, jumps, up, below, above));
  if (reach == 1)
    inline.always(rollBackColumns(values, stride, rows, columns, weights, 1, spots, jumps, up, below, above));
  if (reach == 2)
    inline.always(rollBackColumns(values, stride, rows, columns, weights, 2, spots, jumps, up, below, above));
  if (reach == 3)
    inline.always(rollBackColumns(values, stride, rows, columns, weights, 3, spots, jumps, up, below, above));
  if (reach == 4)
    inline.always(rollBackColumns(values, stride, rows, columns, weights, 4, spots, jumps, up, below, above));
}

export function correlate(target: i32, source: i32, count: i32, weights: i32, taps: i32): void {
  const first = address(weights);
  const end = address(weights + taps);
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = first, at = address(source + i); tap < end; tap += 8, at += 8) {
      const weight = v128.load64_splat(tap);
      a = f64x2.add(a, f64x2.mul(weight, v128.load(at)));
      b = f64x2.add(b, f64x2.mul(weight, v128.load(at, 16)));
      c = f64x2.add(c, f64x2.mul(weight, v128.load(at, 32)));
      d = f64x2.add(d, f64x2.mul(weight, v128.load(at, 48)));
    }
    const out = address(target + i);
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
  for (; i < count; i++) {
    let sum: f64 = 0;
    for (let tap = first, at = address(source + i); tap < end; tap += 8, at += 8) sum += load<f64>(tap) * load<f64>(at);
    store<f64>(address(target + i), sum);
  }
}
