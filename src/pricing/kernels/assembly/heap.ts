/** The byte address of a position in the heap of doubles. */
export function address(position: i32): usize {
  return (position as usize) << 3;
}

/** An entry of the record at `record`. */
export function field(record: i32, name: i32): f64 {
  return load<f64>(address(record + name));
}

/** An entry that holds a count or a position. */
export function wholeField(record: i32, name: i32): i32 {
  return field(record, name) as i32;
}
