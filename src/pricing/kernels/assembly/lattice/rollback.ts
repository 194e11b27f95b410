import { address, field, loadWhole, wholeField } from '../heap';
import { SliceRecord } from '../layouts';
import { multiplyAdd, multiplySubtract } from '../multiply-add';

export function exerciseNodes(slice: i32, row: i32, endRow: i32, column: i32, endColumn: i32, least: f64): void {
  const stride = wholeField(slice, SliceRecord.Stride);
  const spots = wholeField(slice, SliceRecord.Spots);
  const jumps = wholeField(slice, SliceRecord.Jumps);
  const one = f64x2.splat(1);
  const floor = f64x2.splat(least);
  for (let values = wholeField(slice, SliceRecord.Values) + row * stride; row < endRow; row++, values += stride) {
    const jump = v128.load64_splat(address(jumps + row));
    for (let i = column; i < endColumn; i += 2) {
      const value = f64x2.pmax(multiplySubtract(v128.load(address(spots + i)), jump, one), floor);
      if (i + 1 < endColumn) v128.store(address(values + i), value);
      else v128.store64_lane(address(values + i), value, 0);
    }
  }
}

/** The weight of the k-th jump from the lowest, if the lattice has one. */
function weight(slice: i32, k: i32, reach: i32): v128 {
  return k <= 2 * reach ? v128.load64_splat(address(slice + SliceRecord.Weights + k)) : f64x2.splat(0);
}

/** rollBackNodes for a reach known at compile time, so that the weights stay in registers. Four columns go at once. */
function rollBackRows(slice: i32, row: i32, endRow: i32, column: i32, endColumn: i32, reach: i32): i32 {
  const w0 = inline.always(weight(slice, 0, reach));
  const w1 = inline.always(weight(slice, 1, reach));
  const w2 = inline.always(weight(slice, 2, reach));
  const w3 = inline.always(weight(slice, 3, reach));
  const w4 = inline.always(weight(slice, 4, reach));
  const w5 = inline.always(weight(slice, 5, reach));
  const w6 = inline.always(weight(slice, 6, reach));
  const w7 = inline.always(weight(slice, 7, reach));
  const w8 = inline.always(weight(slice, 8, reach));
  const upOdds = f64x2.splat(field(slice, SliceRecord.UpOdds));
  const one = f64x2.splat(field(slice, SliceRecord.Strike));
  const least = f64x2.splat(field(slice, SliceRecord.Least));
  const stride = address(wholeField(slice, SliceRecord.Stride));
  const spots = wholeField(slice, SliceRecord.Spots);
  const jumps = wholeField(slice, SliceRecord.Jumps);
  const ranges = wholeField(slice, SliceRecord.Ranges);
  // From the address of a column's spot to that of its node in this row, and in the lowest later row that it reaches.
  let toValue = address(wholeField(slice, SliceRecord.Values) - spots) + (row as usize) * stride;
  let toLater = address(wholeField(slice, SliceRecord.Later) - spots) + ((row - reach) as usize) * stride;
  let computed = 0;

  for (; row < endRow; row++, toValue += stride, toLater += stride) {
    const first = max(column, loadWhole(address(ranges + 2 * row)));
    const end = min(endColumn, loadWhole(address(ranges + 2 * row + 1)));
    if (first >= end) continue;
    computed += end - first;
    const jump = v128.load64_splat(address(jumps + row));
    const last = address(spots + end);

    // `low` and `high` are the sums over the jumps for the up moves of four columns, and each is the next column's down
    // move. So the first turn starts a column early, and what it stores there is put back.
    const start = address(spots + first - 1);
    const kept = load<f64>(start + toValue);
    let before = one;
    for (let spot = start; spot < last; spot += 32) {
      let at = spot + toLater;
      let low = f64x2.mul(w0, v128.load(at, 8));
      let high = f64x2.mul(w0, v128.load(at, 24));
      if (reach > 0) {
        // Every other jump has sums of its own, which the processor can work on at the same time.
        let lowOdd = f64x2.mul(w1, v128.load((at += stride), 8));
        let highOdd = f64x2.mul(w1, v128.load(at, 24));
        low = multiplyAdd(w2, v128.load((at += stride), 8), low);
        high = multiplyAdd(w2, v128.load(at, 24), high);
        if (reach > 1) {
          lowOdd = multiplyAdd(w3, v128.load((at += stride), 8), lowOdd);
          highOdd = multiplyAdd(w3, v128.load(at, 24), highOdd);
          low = multiplyAdd(w4, v128.load((at += stride), 8), low);
          high = multiplyAdd(w4, v128.load(at, 24), high);
        }
        if (reach > 2) {
          lowOdd = multiplyAdd(w5, v128.load((at += stride), 8), lowOdd);
          highOdd = multiplyAdd(w5, v128.load(at, 24), highOdd);
          low = multiplyAdd(w6, v128.load((at += stride), 8), low);
          high = multiplyAdd(w6, v128.load(at, 24), high);
        }
        if (reach > 3) {
          lowOdd = multiplyAdd(w7, v128.load((at += stride), 8), lowOdd);
          highOdd = multiplyAdd(w7, v128.load(at, 24), highOdd);
          low = multiplyAdd(w8, v128.load((at += stride), 8), low);
          high = multiplyAdd(w8, v128.load(at, 24), high);
        }
        low = f64x2.add(low, lowOdd);
        high = f64x2.add(high, highOdd);
      }
      const lowHold = multiplyAdd(upOdds, low, v128.shuffle<f64>(before, low, 1, 2));
      const highHold = multiplyAdd(upOdds, high, v128.shuffle<f64>(low, high, 1, 2));
      before = high;
      v128.store(spot + toValue, f64x2.pmax(lowHold, multiplySubtract(v128.load(spot), jump, one)));
      v128.store(spot + toValue, f64x2.pmax(highHold, multiplySubtract(v128.load(spot, 16), jump, one)), 16);
    }
    store<f64>(start + toValue, kept);
    // The last turn may have gone past the end.
    v128.store(last + toValue, f64x2.pmax(multiplySubtract(v128.load(last), jump, one), least));
    v128.store(last + toValue, f64x2.pmax(multiplySubtract(v128.load(last, 16), jump, one), least), 16);
  }
  return computed;
}

export function rollBackNodes(slice: i32, row: i32, endRow: i32, column: i32, endColumn: i32): i32 {
  const reach = wholeField(slice, SliceRecord.Reach);
  if (reach == 0) return inline.always(rollBackRows(slice, row, endRow, column, endColumn, 0));
  if (reach == 1) return inline.always(rollBackRows(slice, row, endRow, column, endColumn, 1));
  if (reach == 2) return inline.always(rollBackRows(slice, row, endRow, column, endColumn, 2));
  if (reach == 3) return inline.always(rollBackRows(slice, row, endRow, column, endColumn, 3));
  return inline.always(rollBackRows(slice, row, endRow, column, endColumn, 4));
}
