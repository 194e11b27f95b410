// One vector holds one complex number. Each pass of the transform does two of the plain version's.
import { address } from '../heap';
import { multiplyAdd, multiplySubtract } from '../multiply-add';

function timesI(z: v128): v128 {
  return v128.xor(v128.shuffle<f64>(z, z, 1, 0), f64x2(-0.0, 0.0));
}

function times(z: v128, factor: usize): v128 {
  return multiplyAdd(timesI(z), v128.load64_splat(factor, 8), f64x2.mul(z, v128.load64_splat(factor)));
}

function timesConjugate(z: v128, factor: usize): v128 {
  return multiplySubtract(timesI(z), v128.load64_splat(factor, 8), f64x2.mul(z, v128.load64_splat(factor)));
}

function pairPass(data: usize, end: usize): void {
  for (let at = data; at < end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    v128.store(at, f64x2.add(a, b));
    v128.store(at, f64x2.sub(a, b), 16);
  }
}

/** `quarter` is a quarter of a block, in bytes. */
function forwardPass(data: usize, end: usize, quarter: usize, roots: usize): void {
  const table = roots + 4 * quarter;
  for (let block = data; block < end; block += 4 * quarter) {
    for (let j: usize = 0; j < quarter; j += 16) {
      const at = block + j;
      const a = v128.load(at);
      const b = v128.load(at + quarter);
      const c = v128.load(at + 2 * quarter);
      const d = v128.load(at + 3 * quarter);
      const evenSum = f64x2.add(a, c);
      const oddSum = f64x2.add(b, d);
      const evenDifference = f64x2.sub(a, c);
      const oddDifference = timesI(f64x2.sub(d, b));
      v128.store(at, f64x2.add(evenSum, oddSum));
      v128.store(at + quarter, times(f64x2.sub(evenSum, oddSum), table + 2 * j));
      v128.store(at + 2 * quarter, times(f64x2.add(evenDifference, oddDifference), table + j));
      v128.store(at + 3 * quarter, times(f64x2.sub(evenDifference, oddDifference), table + 3 * j));
    }
  }
}

function inversePass(data: usize, end: usize, quarter: usize, roots: usize): void {
  const table = roots + 4 * quarter;
  for (let block = data; block < end; block += 4 * quarter) {
    for (let j: usize = 0; j < quarter; j += 16) {
      const at = block + j;
      const a = v128.load(at);
      const b = timesConjugate(v128.load(at + quarter), table + 2 * j);
      const c = timesConjugate(v128.load(at + 2 * quarter), table + j);
      const d = timesConjugate(v128.load(at + 3 * quarter), table + 3 * j);
      const evenSum = f64x2.add(a, b);
      const oddSum = f64x2.sub(a, b);
      const evenDifference = f64x2.add(c, d);
      const oddDifference = timesI(f64x2.sub(c, d));
      v128.store(at, f64x2.add(evenSum, evenDifference));
      v128.store(at + quarter, f64x2.add(oddSum, oddDifference));
      v128.store(at + 2 * quarter, f64x2.sub(evenSum, evenDifference));
      v128.store(at + 3 * quarter, f64x2.sub(oddSum, oddDifference));
    }
  }
}

function mixed(z: v128, mirror: v128, multipliers: usize): v128 {
  return f64x2.add(times(z, multipliers), times(v128.xor(mirror, f64x2(0.0, -0.0)), multipliers + 16));
}

function multiply(data: usize, bytes: usize, multipliers: usize): void {
  v128.store(data, mixed(v128.load(data), v128.load(data), multipliers));
  for (let first: usize = 16; first < bytes; first <<= 1) {
    for (let low = first, high = first + first - 16; low <= high; low += 16, high -= 16) {
      const one = v128.load(data + low);
      const other = v128.load(data + high);
      v128.store(data + low, mixed(one, other, multipliers + 2 * low));
      v128.store(data + high, mixed(other, one, multipliers + 2 * high));
    }
  }
}

function convolve(data: usize, bytes: usize, roots: usize, multipliers: usize): void {
  const end = data + bytes;
  let quarter = bytes >> 2;
  for (; quarter >= 16; quarter >>= 2) forwardPass(data, end, quarter, roots);
  if (quarter == 8) pairPass(data, end);
  multiply(data, bytes, multipliers);
  if (quarter == 8) pairPass(data, end);
  for (quarter <<= 2; quarter < bytes; quarter <<= 2) inversePass(data, end, quarter, roots);
}

function rises(at: usize): v128 {
  return f64x2.sub(v128.load(at, 8), v128.load(at));
}

export function expectedChange(
  values: i32,
  out: i32,
  count: i32,
  size: i32,
  ratio: f64,
  tilt: f64,
  roots: i32,
  multipliers: i32,
): void {
  const from = address(values);
  const to = address(out);
  const last = address(count - 1);
  const ratios = f64x2.splat(ratio);
  const tilts = f64x2.splat(tilt);
  // Either loop may run into the last node, which is set after it.
  store<f64>(to, 0);
  for (let j: usize = 8; j < last; j += 16) {
    v128.store(to + j, multiplySubtract(ratios, rises(from + j - 8), rises(from + j)));
  }
  memory.fill(to + last, 0, address(size) - last);
  convolve(to, address(size), address(roots), address(multipliers));
  const atLast = load<f64>(to + last) + tilt * ratio * (load<f64>(from + last) - load<f64>(from + last - 8));
  for (let j: usize = 0; j < last; j += 16) v128.store(to + j, multiplyAdd(tilts, rises(from + j), v128.load(to + j)));
  store<f64>(to + last, atLast);
}
