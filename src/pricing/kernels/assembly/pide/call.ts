import { address } from '../heap';
import { INTERVALS_PER_DEVIATION, TABLE_CENTRE } from '../layouts';
import { multiplyAdd, multiplySubtract } from '../multiply-add';
import { distributionTable, lastPosition, lookUp } from '../normal';

export function subtractCall(
  target: i32,
  logSpots: i32,
  spots: i32,
  count: i32,
  asset: f64,
  cash: f64,
  shift: f64,
  deviation: f64,
  negligible: f64,
): void {
  const table = distributionTable();
  const last = lastPosition();
  const offset = f64x2.splat(shift);
  const scale = f64x2.splat(INTERVALS_PER_DEVIATION / deviation);
  const centre = f64x2.splat(TABLE_CENTRE);
  const gap = f64x2.splat(INTERVALS_PER_DEVIATION * deviation);
  const received = f64x2.splat(asset);
  const paid = f64x2.splat(cash);
  for (let i = count - 2; i >= 0; i -= 2) {
    const d1 = multiplyAdd(f64x2.add(v128.load(address(logSpots + i)), offset), scale, centre);
    const assetOdds = inline.always(lookUp(table, d1, last));
    const cashOdds = inline.always(lookUp(table, f64x2.sub(d1, gap), last));
    const at = address(target + i);
    const assetLeg = f64x2.mul(received, v128.load(address(spots + i)));
    v128.store(at, multiplySubtract(assetLeg, assetOdds, multiplyAdd(paid, cashOdds, v128.load(at))));
    if (f64x2.extract_lane(assetOdds, 0) < negligible) break;
  }
}
