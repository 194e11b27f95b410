/** The byte address of a position in the heap of doubles. */
export function address(position: i32): usize {
  return (position as usize) << 3;
}

/** Adding 1.5·2⁵² rounds a small number to a whole one, and leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744.0;

/** The whole number at a byte address. A plain conversion would check for overflow, at several times the cost. */
export function loadWhole(at: usize): i32 {
  return reinterpret<i64>(load<f64>(at) + ROUNDER) as i32;
}

/** An entry of the record at `record`. */
export function field(record: i32, name: i32): f64 {
  return load<f64>(address(record + name));
}

/** An entry that holds a count or a position. */
export function wholeField(record: i32, name: i32): i32 {
  return loadWhole(address(record + name));
}
