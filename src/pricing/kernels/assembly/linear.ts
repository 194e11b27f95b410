import { address } from './heap';
import { multiplyAdd } from './multiply-add';

export function combine(target: i32, count: i32, a: f64, first: i32, b: f64, second: i32, constant: f64): void {
  const firstWeight = f64x2.splat(a);
  const secondWeight = f64x2.splat(b);
  const added = f64x2.splat(constant);
  for (let i = 0; i < count; i += 2) {
    const part = multiplyAdd(secondWeight, v128.load(address(second + i)), added);
    v128.store(address(target + i), multiplyAdd(firstWeight, v128.load(address(first + i)), part));
  }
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
      a = multiplyAdd(weight, v128.load(at), a);
      b = multiplyAdd(weight, v128.load(at, 16), b);
      c = multiplyAdd(weight, v128.load(at, 32), c);
      d = multiplyAdd(weight, v128.load(at, 48), d);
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
