// Each node of a sweep waits for its neighbour. Where nothing is exercised, two are taken at once from the two before.
import { address } from '../heap';
import { multiplyAdd } from '../multiply-add';

function read(position: i32): f64 {
  return load<f64>(address(position));
}

/** out[j] = scale·known[j] + factor·out[j + 1], from below `last` down to node 1 or 0. */
function eliminate(out: i32, known: i32, last: i32, scale: f64, factor: f64): void {
  const next = scale * read(known + last - 1) + factor * read(out + last);
  store<f64>(address(out + last - 1), next);
  const scales = f64x2.splat(scale);
  const neighbours = f64x2.splat(scale * factor);
  const squares = f64x2.splat(factor * factor);
  let pair = f64x2(next, read(out + last));
  for (let j = last - 3; j >= 0; j -= 2) {
    const at = address(known + j);
    pair = multiplyAdd(squares, pair, multiplyAdd(neighbours, v128.load(at, 8), f64x2.mul(scales, v128.load(at))));
    v128.store(address(out + j), pair);
  }
}

/** out[j] += factor·out[j − 1], from `first` up to `count` or one further. */
function substitute(out: i32, first: i32, count: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  const squares = f64x2.splat(factor * factor);
  let before = f64x2.splat(read(out + first - 1));
  let pair = f64x2(0, read(out + first - 1));
  for (let at = address(out + first); at < address(out + count); at += 16) {
    const own = v128.load(at);
    pair = multiplyAdd(squares, pair, multiplyAdd(factors, v128.shuffle<f64>(before, own, 1, 2), own));
    v128.store(at, pair);
    before = own;
  }
}

export function exerciseSweep(
  out: i32,
  known: i32,
  spots: i32,
  count: i32,
  inMoney: i32,
  ahead: f64,
  behind: f64,
  cash: f64,
  asset: f64,
  pasting: f64,
): f64 {
  const diagonal = 1 + ahead + behind;
  const scale = 2 / (diagonal + sqrt(diagonal * diagonal - 4 * ahead * behind));
  const fromBehind = behind * scale;
  const last = count - 1;
  store<f64>(address(out + last), read(known + last) - fromBehind * read(known + last - 1));
  eliminate(out, known, last, scale, ahead * scale);
  store<f64>(address(out), read(known));

  let boundary: f64 = NaN;
  let exercised = false;
  let value: f64 = 0;
  let shortfall: f64 = 0;
  const heightPerShortfall = pasting > 0 ? pasting / (ahead + behind) : 0;
  let j = 0;
  for (; j < inMoney || (exercised && j < count); j++) {
    const payoff = cash - asset * read(spots + j);
    value = read(out + j) + fromBehind * value;
    if (exercised) {
      const height = shortfall > 0 ? heightPerShortfall * shortfall : 0;
      const excess = value - payoff;
      if (excess + fromBehind * height > 0) {
        let distance: f64 = 1;
        if (excess < height) {
          const lift = fromBehind + excess / height;
          distance = lift / (fromBehind + sqrt(fromBehind * fromBehind + (1 - fromBehind) * lift));
          value = payoff + height * distance * distance;
        }
        boundary = (j as f64) - distance;
        exercised = false;
      }
    } else if (value < payoff) exercised = true;
    if (exercised) {
      value = payoff;
      shortfall = payoff - read(known + j);
    }
    store<f64>(address(out + j), value);
  }
  substitute(out, max(j, 1), count, fromBehind);
  return exercised ? (last as f64) : boundary;
}
