import { multiplyAdd } from './multiply-add';

/** One step of Horner's rule. */
function horner(sum: v128, variable: v128, coefficient: f64): v128 {
  return multiplyAdd(sum, variable, f64x2.splat(coefficient));
}

/** a + b·x + c·x² + d·x³, in two halves that the processor can work on at once. */
function cubic(x: v128, square: v128, a: f64, b: f64, c: f64, d: f64): v128 {
  return multiplyAdd(square, inline.always(horner(f64x2.splat(d), x, c)), inline.always(horner(f64x2.splat(b), x, a)));
}

/** The standard normal density, to about 1e-14 of itself. Beyond 20 deviations it stays at 1e-87. */
export function density(deviations: v128): v128 {
  const exponent = f64x2.pmax(f64x2.mul(f64x2.mul(deviations, deviations), f64x2.splat(-0.5)), f64x2.splat(-200));
  // Adding 1.5·2⁵² rounds to a whole power of two and leaves it in the low bits, here with the exponent's bias.
  const rounder = f64x2.splat(6755399441055744.0 + 1023);
  const rounded = f64x2.add(f64x2.mul(exponent, f64x2.splat(1.4426950408889634)), rounder);
  const x = f64x2.sub(exponent, f64x2.mul(f64x2.sub(rounded, rounder), f64x2.splat(0.6931471805599453)));
  const square = f64x2.mul(x, x);
  const fourth = f64x2.mul(square, square);
  const low = inline.always(cubic(x, square, 1, 1, 1.0 / 2, 1.0 / 6));
  const middle = inline.always(cubic(x, square, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040));
  const high = inline.always(cubic(x, square, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800));
  const series = multiplyAdd(fourth, multiplyAdd(fourth, high, middle), low);
  return f64x2.mul(series, f64x2.mul(i64x2.shl(rounded, 52), f64x2.splat(0.3989422804014327)));
}

/**
 * Mills' ratio N(−|d|)/n(d), with the sign of d, to 2e-10 of itself for |d| up to 12. It is t·P(t) in t = 5/(5 + |d|),
 * where P interpolates at the twelve Chebyshev extrema of that range, and so is exact at 0.
 */
export function signedMillsRatio(deviations: v128): v128 {
  const five = f64x2.splat(5);
  const t = f64x2.div(five, f64x2.add(five, f64x2.abs(deviations)));
  const square = f64x2.mul(t, t);
  const fourth = f64x2.mul(square, square);
  const low = inline.always(
    cubic(t, square, 0.20000562720053378, 0.1999121513646514, 0.192431152466726, 0.17661375932168233),
  );
  const middle = inline.always(
    cubic(t, square, 0.135693215180789, 0.2201567597270012, -0.2018245232558237, 0.6548740217057785),
  );
  const high = inline.always(
    cubic(t, square, -0.7390776119472954, 0.6704224210290427, -0.30898275964041555, 0.053089924162830045),
  );
  const ratio = f64x2.mul(t, multiplyAdd(fourth, multiplyAdd(fourth, high, middle), low));
  return v128.xor(ratio, v128.and(deviations, f64x2.splat(-0.0)));
}
