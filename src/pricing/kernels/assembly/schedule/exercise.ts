import { address } from '../heap';
import { multiplyAdd } from '../multiply-add';

const TINY: f64 = 1e-100;

/** May write one element past `count`. */
export function weightedSum(
  out: i32,
  count: i32,
  keep: i32,
  one: i32,
  weight: f64,
  other: i32,
  otherWeight: f64,
): void {
  const weights = f64x2.splat(weight);
  const otherWeights = f64x2.splat(otherWeight);
  for (let j = 0; j < count; j += 2) {
    const start = keep ? v128.load(address(out + j)) : f64x2.splat(TINY);
    const sum = multiplyAdd(weights, v128.load(address(one + j)), start);
    v128.store(address(out + j), multiplyAdd(otherWeights, v128.load(address(other + j)), sum));
  }
}

function read(position: i32): f64 {
  return load<f64>(address(position));
}

export function exerciseSweep(
  out: i32,
  known: i32,
  spots: i32,
  count: i32,
  direction: i32,
  ahead: f64,
  behind: f64,
  cash: f64,
  asset: f64,
  pasting: f64,
): f64 {
  const diagonal = 1 + ahead + behind;
  const scale = 2 / (diagonal + sqrt(diagonal * diagonal - 4 * ahead * behind));
  const fromAhead = ahead * scale;
  const fromBehind = behind * scale;
  const first = direction > 0 ? 0 : count - 1;
  const last = count - 1 - first;

  let carried = read(known + last) - fromBehind * read(known + last - direction);
  store<f64>(address(out + last), carried);
  for (let j = last - direction; j != first; j -= direction) {
    carried = scale * read(known + j) + fromAhead * carried;
    store<f64>(address(out + j), carried);
  }
  store<f64>(address(out + first), read(known + first));

  let boundary: f64 = NaN;
  let exercised = false;
  let value: f64 = 0;
  let shortfall: f64 = 0;
  const heightPerShortfall = pasting > 0 ? pasting / (ahead + behind) : 0;
  for (let j = first; j != last + direction; j += direction) {
    const payoff = cash + asset * read(spots + j);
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
        boundary = (j as f64) - (direction as f64) * distance;
        exercised = false;
      }
    } else if (value < payoff) exercised = true;
    if (exercised) {
      value = payoff;
      shortfall = payoff - read(known + j);
    }
    store<f64>(address(out + j), value);
  }
  return exercised ? (last as f64) : boundary;
}
