/** A record's entry that holds a count or a position. As an integer, it indexes the heap several times as fast. */
export const wholeField = (heap: Float64Array, record: number, name: number): number => heap[record + name] | 0;
