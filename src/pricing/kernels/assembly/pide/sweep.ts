// The sweep is a recurrence, so it is scalar. It is here to be fast from the first price on, with no warming up.
import { address, field, wholeField } from '../heap';
import { StepRecord } from '../layouts';

/** Eliminates from the node before `end` back to the node after `start`. */
function eliminate(record: i32, diagonal: f64, side: i32, start: i32, end: i32, endValue: f64): void {
  const step = address(side);
  const first = end - side;
  let row = address(wholeField(record, StepRecord.Differences) + 5 * first + 2);
  let source = address(wholeField(record, StepRecord.Source) + first);
  let out = address(wholeField(record, StepRecord.Factors) + 3 * first);
  // The factors of the node just done, and of the one before that.
  let p1 = endValue;
  let q1: f64 = 0;
  let s1: f64 = 0;
  let p2: f64 = 0;
  let q2: f64 = 0;
  let s2: f64 = 0;
  // q1 as a fraction. Each pivot then waits for only one division and one subtraction after the last.
  let numerator: f64 = 0;
  let pivot: f64 = 1;
  for (let left = (first - start) * side; left > 0; left--, row -= 5 * step, source -= step, out -= 3 * step) {
    const far = load<f64>(row + 2 * step);
    const near = load<f64>(row + step) + far * q2;
    pivot = diagonal - load<f64>(row) - far * s2 - (near * numerator) / pivot;
    numerator = load<f64>(row - step) + near * s1;
    const inverse = 1 / pivot;
    const p = (load<f64>(source) + far * p2 + near * p1) * inverse;
    p2 = p1;
    q2 = q1;
    s2 = s1;
    p1 = p;
    q1 = numerator * inverse;
    s1 = load<f64>(row - 2 * step) * inverse;
    store<f64>(out, p1);
    store<f64>(out, q1, 8);
    store<f64>(out, s1, 16);
  }
}

function surplus(factors: i32, obstacle: i32, i: i32, side: i32): f64 {
  const at = address(factors + 3 * i);
  const here = address(obstacle + i);
  const step = address(side);
  const held =
    load<f64>(at) + load<f64>(at, 8) * load<f64>(here - step) + load<f64>(at, 16) * load<f64>(here - 2 * step);
  return held - load<f64>(here);
}

function coupling(factors: i32, i: i32): f64 {
  const at = address(factors + 3 * i);
  return min(max(load<f64>(at, 8) + load<f64>(at, 16), 0), 1);
}

function cellRatio(nodes: i32, i: i32, side: i32): f64 {
  const x = load<f64>(address(nodes + i));
  return (load<f64>(address(nodes + i + side)) - x) / (x - load<f64>(address(nodes + i - side)));
}

function valueBesideBoundary(own: f64, next: f64, q: f64, ratio: f64): f64 {
  const c = q * next + ratio * ratio * own;
  if (c <= 0 || next <= own * ((1 + ratio) * (1 + ratio) - q)) return 0;
  const b = q * next - ratio * own;
  const t = c / (b + sqrt(b * b + (1 - q) * (next - own) * c));
  return (next * t * t) / ((t + ratio) * (t + ratio) - q * t * t);
}

function pastBoundary(factors: i32, obstacle: i32, nodes: i32, i: i32, side: i32): f64 {
  const ratio = cellRatio(nodes, i, side);
  return (
    coupling(factors, i) * surplus(factors, obstacle, i + side, side) +
    ratio * ratio * surplus(factors, obstacle, i, side)
  );
}

export function sweep(record: i32, values: i32, diagonal: f64, side: i32, start: i32): i32 {
  const end = side > 0 ? wholeField(record, StepRecord.NodeCount) - 1 : 0;
  eliminate(record, diagonal, side, start, end, load<f64>(address(values + end)));

  const factors = wholeField(record, StepRecord.Factors);
  const obstacle = wholeField(record, StepRecord.Obstacle);
  const nodes = wholeField(record, StepRecord.Nodes);
  const constrained = wholeField(record, StepRecord.Constrained);
  const allowance = field(record, StepRecord.Carry) / (2 * diagonal);
  let edge = -1;
  let before = load<f64>(address(values + start));
  let earlier = load<f64>(address(values + start - side));
  for (let i = start + side; i != end; i += side) {
    const at = address(factors + 3 * i);
    let value = load<f64>(at) + load<f64>(at, 16) * earlier + load<f64>(at, 8) * before;
    if (i < constrained) {
      const floor = load<f64>(address(obstacle + i));
      const beside = value <= floor || edge == i - side || edge == i - 2 * side;
      const next =
        beside && i >= 2 && i < constrained - 2 ? inline.always(surplus(factors, obstacle, i + side, side)) : 0;
      let least: f64 = 0;
      if (next > 0) {
        const own = inline.always(surplus(factors, obstacle, i, side));
        const q = inline.always(coupling(factors, i));
        const fitted = inline.always(valueBesideBoundary(own, next, q, inline.always(cellRatio(nodes, i, side))));
        least = min(fitted, max(own, 0) + q * allowance);
      }
      if (least > 0) {
        value = max(value, floor + least);
      } else if (value <= floor) {
        value = floor;
        edge = i;
      }
    }
    store<f64>(address(values + i), value);
    earlier = before;
    before = value;
  }
  if (edge < 0) return edge;

  let boundary = load<f64>(address(nodes + edge));
  if (min(edge, edge + side) >= 2 && max(edge, edge + side) < constrained - 2) {
    const inside = pastBoundary(factors, obstacle, nodes, edge, side);
    const outside = max(pastBoundary(factors, obstacle, nodes, edge + side, side), 0);
    if (inside < 0) boundary += (inside / (inside - outside)) * (load<f64>(address(nodes + edge + side)) - boundary);
  }
  store<f64>(address(record + StepRecord.Boundary), boundary);
  return edge;
}
