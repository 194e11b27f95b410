// A vector holds the real parts of two neighbouring points, and `imaginary` bytes further on are their imaginary parts.
// Each pass does two of the plain version's.
import { address } from '../heap';
import { multiplyAdd, multiplySubtract } from '../multiply-add';

/** The real and imaginary parts of z·w, and of z times the conjugate of w. */
function productRe(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return multiplySubtract(im, sin, f64x2.mul(re, cos));
}
function productIm(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return multiplyAdd(re, sin, f64x2.mul(im, cos));
}
function quotientRe(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return multiplyAdd(im, sin, f64x2.mul(re, cos));
}
function quotientIm(re: v128, im: v128, cos: v128, sin: v128): v128 {
  return multiplySubtract(re, sin, f64x2.mul(im, cos));
}

function firsts(one: v128, other: v128): v128 {
  return v128.shuffle<f64>(one, other, 0, 2);
}
function seconds(one: v128, other: v128): v128 {
  return v128.shuffle<f64>(one, other, 1, 3);
}

/** Splits each block in four. `quarter` is a quarter of a block, in bytes, and `root` the first block's place in `roots`. */
function split(data: usize, imaginary: usize, quarter: usize, roots: usize, root: usize): void {
  for (let block = data; block < data + imaginary; block += 4 * quarter, root += 16) {
    const cos = v128.load64_splat(roots + root);
    const sin = v128.load64_splat(roots + root, 8);
    // The upper half's root is i times the lower half's.
    const halfCos = v128.load64_splat(roots + 2 * root);
    const halfSin = v128.load64_splat(roots + 2 * root, 8);
    for (let a = block; a < block + quarter; a += 16) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const dRe = productRe(v128.load(d), v128.load(d + imaginary), cos, sin);
      const dIm = productIm(v128.load(d), v128.load(d + imaginary), cos, sin);
      const sumRe = f64x2.add(v128.load(b), dRe);
      const sumIm = f64x2.add(v128.load(b + imaginary), dIm);
      const gapRe = f64x2.sub(v128.load(b), dRe);
      const gapIm = f64x2.sub(v128.load(b + imaginary), dIm);
      const lowerRe = productRe(sumRe, sumIm, halfCos, halfSin);
      const lowerIm = productIm(sumRe, sumIm, halfCos, halfSin);
      const upperRe = productRe(gapRe, gapIm, halfCos, halfSin);
      const upperIm = productIm(gapRe, gapIm, halfCos, halfSin);
      const cRe = productRe(v128.load(c), v128.load(c + imaginary), cos, sin);
      const cIm = productIm(v128.load(c), v128.load(c + imaginary), cos, sin);
      const re = v128.load(a);
      v128.store(a, f64x2.add(f64x2.add(re, cRe), lowerRe));
      v128.store(b, f64x2.sub(f64x2.add(re, cRe), lowerRe));
      v128.store(c, f64x2.sub(f64x2.sub(re, cRe), upperIm));
      v128.store(d, f64x2.add(f64x2.sub(re, cRe), upperIm));
      const im = v128.load(a + imaginary);
      v128.store(a + imaginary, f64x2.add(f64x2.add(im, cIm), lowerIm));
      v128.store(b + imaginary, f64x2.sub(f64x2.add(im, cIm), lowerIm));
      v128.store(c + imaginary, f64x2.add(f64x2.sub(im, cIm), upperRe));
      v128.store(d + imaginary, f64x2.sub(f64x2.sub(im, cIm), upperRe));
    }
  }
}

/** Undoes `split`, times 4. */
function join(data: usize, imaginary: usize, quarter: usize, roots: usize, root: usize): void {
  for (let block = data; block < data + imaginary; block += 4 * quarter, root += 16) {
    const cos = v128.load64_splat(roots + root);
    const sin = v128.load64_splat(roots + root, 8);
    const halfCos = v128.load64_splat(roots + 2 * root);
    const halfSin = v128.load64_splat(roots + 2 * root, 8);
    for (let a = block; a < block + quarter; a += 16) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const lowerRe = f64x2.sub(v128.load(a), v128.load(b));
      const upperIm = f64x2.sub(v128.load(d), v128.load(c));
      const leftRe = f64x2.add(v128.load(a), v128.load(b));
      const rightRe = f64x2.add(v128.load(c), v128.load(d));
      const cRe = f64x2.sub(leftRe, rightRe);
      v128.store(a, f64x2.add(leftRe, rightRe));
      const lowerIm = f64x2.sub(v128.load(a + imaginary), v128.load(b + imaginary));
      const upperRe = f64x2.sub(v128.load(c + imaginary), v128.load(d + imaginary));
      const leftIm = f64x2.add(v128.load(a + imaginary), v128.load(b + imaginary));
      const rightIm = f64x2.add(v128.load(c + imaginary), v128.load(d + imaginary));
      const cIm = f64x2.sub(leftIm, rightIm);
      v128.store(a + imaginary, f64x2.add(leftIm, rightIm));
      v128.store(c, quotientRe(cRe, cIm, cos, sin));
      v128.store(c + imaginary, quotientIm(cRe, cIm, cos, sin));
      const sumRe = f64x2.add(lowerRe, upperRe);
      const sumIm = f64x2.add(lowerIm, upperIm);
      v128.store(b, quotientRe(sumRe, sumIm, halfCos, halfSin));
      v128.store(b + imaginary, quotientIm(sumRe, sumIm, halfCos, halfSin));
      const dRe = quotientRe(f64x2.sub(lowerRe, upperRe), f64x2.sub(lowerIm, upperIm), halfCos, halfSin);
      const dIm = quotientIm(f64x2.sub(lowerRe, upperRe), f64x2.sub(lowerIm, upperIm), halfCos, halfSin);
      v128.store(d, quotientRe(dRe, dIm, cos, sin));
      v128.store(d + imaginary, quotientIm(dRe, dIm, cos, sin));
    }
  }
}

/** Splits blocks of two points, or of four if `fours`, down to single ones, multiplies those, and joins them again. */
function multiply(data: usize, imaginary: usize, fours: bool, roots: usize, multipliers: usize): void {
  for (let offset: usize = 0; offset < imaginary; offset += 32, multipliers += 64) {
    const at = data + offset;
    const root = roots + imaginary + offset;
    const outerRoot = roots + ((imaginary + offset) >> 1);
    let aRe = v128.load(at);
    let aIm = v128.load(at + imaginary);
    let bRe = v128.load(at, 16);
    let bIm = v128.load(at + imaginary, 16);
    if (fours) {
      const re = productRe(bRe, bIm, v128.load64_splat(outerRoot), v128.load64_splat(outerRoot, 8));
      const im = productIm(bRe, bIm, v128.load64_splat(outerRoot), v128.load64_splat(outerRoot, 8));
      bRe = f64x2.sub(aRe, re);
      bIm = f64x2.sub(aIm, im);
      aRe = f64x2.add(aRe, re);
      aIm = f64x2.add(aIm, im);
    }
    // From here each lane is a block of two.
    const cos = firsts(v128.load(root), v128.load(root, 16));
    const sin = seconds(v128.load(root), v128.load(root, 16));
    const highRe = productRe(seconds(aRe, bRe), seconds(aIm, bIm), cos, sin);
    const highIm = productIm(seconds(aRe, bRe), seconds(aIm, bIm), cos, sin);
    const evenRe = f64x2.add(firsts(aRe, bRe), highRe);
    const evenIm = f64x2.add(firsts(aIm, bIm), highIm);
    const oddRe = f64x2.sub(firsts(aRe, bRe), highRe);
    const oddIm = f64x2.sub(firsts(aIm, bIm), highIm);
    let factorRe = firsts(v128.load(multipliers), v128.load(multipliers, 32));
    let factorIm = seconds(v128.load(multipliers), v128.load(multipliers, 32));
    aRe = productRe(evenRe, evenIm, factorRe, factorIm);
    aIm = productIm(evenRe, evenIm, factorRe, factorIm);
    factorRe = firsts(v128.load(multipliers, 16), v128.load(multipliers, 48));
    factorIm = seconds(v128.load(multipliers, 16), v128.load(multipliers, 48));
    bRe = productRe(oddRe, oddIm, factorRe, factorIm);
    bIm = productIm(oddRe, oddIm, factorRe, factorIm);
    const sumRe = f64x2.add(aRe, bRe);
    const sumIm = f64x2.add(aIm, bIm);
    const gapRe = quotientRe(f64x2.sub(aRe, bRe), f64x2.sub(aIm, bIm), cos, sin);
    const gapIm = quotientIm(f64x2.sub(aRe, bRe), f64x2.sub(aIm, bIm), cos, sin);
    aRe = firsts(sumRe, gapRe);
    aIm = firsts(sumIm, gapIm);
    bRe = seconds(sumRe, gapRe);
    bIm = seconds(sumIm, gapIm);
    if (fours) {
      const re = f64x2.sub(aRe, bRe);
      const im = f64x2.sub(aIm, bIm);
      aRe = f64x2.add(aRe, bRe);
      aIm = f64x2.add(aIm, bIm);
      bRe = quotientRe(re, im, v128.load64_splat(outerRoot), v128.load64_splat(outerRoot, 8));
      bIm = quotientIm(re, im, v128.load64_splat(outerRoot), v128.load64_splat(outerRoot, 8));
    }
    v128.store(at, aRe);
    v128.store(at + imaginary, aIm);
    v128.store(at, bRe, 16);
    v128.store(at + imaginary, bIm, 16);
  }
}

function convolve(data: usize, imaginary: usize, roots: usize, multipliers: usize): void {
  let quarter = imaginary >> 2;
  let root: usize = 16;
  for (; quarter >= 16; quarter >>= 2, root <<= 2) split(data, imaginary, quarter, roots, root);
  multiply(data, imaginary, quarter == 8, roots, multipliers);
  for (quarter <<= 2, root >>= 2; root >= 16; quarter <<= 2, root >>= 2) join(data, imaginary, quarter, roots, root);
}

function rises(at: usize): v128 {
  return f64x2.sub(v128.load(at, 8), v128.load(at));
}

export function addExpectedChange(
  out: i32,
  values: i32,
  count: i32,
  weight: f64,
  ratio: f64,
  tilt: f64,
  scratch: i32,
  size: i32,
  roots: i32,
  multipliers: i32,
): void {
  const from = address(values);
  const to = address(out);
  const data = address(scratch);
  const last = address(count - 1);
  const ratios = f64x2.splat(ratio);
  // Either loop may run into the last node, which is set after it.
  store<f64>(data, 0);
  for (let j: usize = 8; j < last; j += 16) {
    v128.store(data + j, multiplySubtract(ratios, rises(from + j - 8), rises(from + j)));
  }
  memory.fill(data + last, 0, address(size) - last);
  convolve(data, address(size >> 1), address(roots), address(multipliers));
  const lastChange = load<f64>(data + last) + tilt * ratio * (load<f64>(from + last) - load<f64>(from + last - 8));
  const atLast = load<f64>(to + last) + weight * lastChange;
  const tilts = f64x2.splat(tilt);
  const weights = f64x2.splat(weight);
  for (let j: usize = 0; j < last; j += 16) {
    const change = multiplyAdd(tilts, rises(from + j), v128.load(data + j));
    v128.store(to + j, multiplyAdd(weights, change, v128.load(to + j)));
  }
  store<f64>(to + last, atLast);
}
