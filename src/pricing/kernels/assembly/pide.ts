import { address } from './heap';
import { multiplyAdd } from './multiply-add';
import { density, signedMillsRatio } from './pide-normal';

export function multiplyBanded(target: i32, source: i32, matrix: i32, rows: i32): void {
  let at = address(matrix);
  for (let row = 0; row < rows; row++) {
    let from = address(source + (load<f64>(at) as i32));
    const end = at + 16 + address(load<f64>(at, 8) as i32);
    let even = f64x2.splat(0);
    let odd = even;
    for (at += 16; at + 32 <= end; at += 32, from += 32) {
      even = multiplyAdd(v128.load(at), v128.load(from), even);
      odd = multiplyAdd(v128.load(at, 16), v128.load(from, 16), odd);
    }
    if (at < end) even = multiplyAdd(v128.load(at), v128.load(from), even);
    at = end;
    const sum = f64x2.add(even, odd);
    store<f64>(address(target + row), f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  }
}

/** Each N(d) is a step less a tail, and the two tails share one density, since asset·S·n(d₁) = cash·n(d₂). */
export function subtractCall(
  target: i32,
  logSpots: i32,
  spots: i32,
  count: i32,
  asset: f64,
  cash: f64,
  shift: f64,
  deviation: f64,
  cut: f64,
): void {
  const scale = f64x2.splat(1 / deviation);
  const paid = f64x2.splat(cash);
  for (let i = count - 2; i >= 0; i -= 2) {
    const d1 = f64x2.mul(f64x2.add(v128.load(address(logSpots + i)), f64x2.splat(shift)), scale);
    if (f64x2.extract_lane(d1, 1) < -cut) break;
    const d2 = f64x2.sub(d1, f64x2.splat(deviation));
    const received = f64x2.mul(f64x2.splat(asset), v128.load(address(spots + i)));
    let call = f64x2.sub(v128.andnot(received, i64x2.shr_s(d1, 63)), v128.andnot(paid, i64x2.shr_s(d2, 63)));
    if (f64x2.extract_lane(d2, 0) <= cut) {
      const tails = f64x2.sub(inline.always(signedMillsRatio(d2)), inline.always(signedMillsRatio(d1)));
      call = f64x2.add(call, f64x2.mul(f64x2.mul(received, inline.always(density(d1))), tails));
    }
    const at = address(target + i);
    v128.store(at, f64x2.sub(v128.load(at), call));
  }
}
