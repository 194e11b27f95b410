/** The byte address of a position in the heap of doubles. */
export function address(position: i32): usize {
  return (position as usize) << 3;
}
