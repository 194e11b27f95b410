// How the kernels and their callers lay data out in the heap. This file is both TypeScript and AssemblyScript. A kernel
// with many inputs takes the position of a record: consecutive entries, named by one of these enums.

/**
 * One time slice of the lattice's American rollback. Node (row, column) is at Values + row·Stride + column. A row is a
 * jump level and a column a Brownian node, and the node's spot is Spots[column]·Jumps[row].
 */
export enum SliceRecord {
  Values,
  /** Like `Values`, for the slice one step later: its columns c and c + 1 are the down and the up move from column c. */
  Later,
  Stride,
  Spots,
  Jumps,
  /** For each row, the first column that may need rolling back, and one past the last. */
  Ranges,
  /** Always 1. A value that is read stays in a register, where the engine would build a constant at each use. */
  Strike,
  /** The least value of a node that is not rolled back. */
  Least,
  /** p/(1 − p) */
  UpOdds,
  /** N */
  Reach,
  /** Of the 2N + 1 jumps, lowest first, each times 1 − p and the discount. */
  Weights,
  Size = Weights + 9,
}

/** The rollback works on this many columns at once, so a row has as many to spare at each end. */
export const SPARE_COLUMNS = 4;
