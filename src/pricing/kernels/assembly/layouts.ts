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

/**
 * One implicit time step of the PIDE: (diagonal − differences)·value = source, wherever the value exceeds the obstacle.
 * Arrays have an entry for each node, unless they say otherwise.
 */
export enum StepRecord {
  NodeCount,
  Nodes,
  /** Five weights to a node, for the nodes from two below it to two above. */
  Differences,
  Source,
  Obstacle,
  /** How many nodes, from the first, have an obstacle. The rest are never exercised. */
  Constrained,
  /** The most that exercising earns in unit time. */
  Carry,
  /** Scratch, three entries to a node. */
  Factors,
  /** The result of a sweep: where the boundary lies, between two nodes. */
  Boundary,
  Size,
}

/** The integral of a piecewise cubic against the normal density of a jump. */
export enum JumpRecord {
  NodeCount,
  Nodes,
  /**
   * 16 numbers to a cell. Its cubic passes through the four nodes round it, or the four at the end. For each of them,
   * these are the coefficients of its Lagrange cubic, in powers of the distance from the cell's middle in deviations.
   */
  Bases,
  Deviation,
  /** Where the jump lands on average, for each of the `BLOCK_ROWS` rows. */
  Means,
  Size = Means + 4,
}

/** Below this half-width, in deviations, a cell's exact moments would cancel, and their series is right to 1e-8. */
export const NARROW_CELL = 0.3;

/**
 * A banded matrix is packed in blocks of this many rows. A block is its first column, its number of columns (which is
 * even), and then its weights, column by column.
 */
export const BLOCK_ROWS = 4;

/**
 * The normal distribution function and density are tabulated at the end of the SIMD kernels' memory, as four
 * coefficients for each interval. Interval i is centred on (i − `TABLE_CENTRE`)/`INTERVALS_PER_DEVIATION`.
 */
export const INTERVALS_PER_DEVIATION = 64;
/** The tables run from −12 deviations, where the tail is 2e-33, to 8.5, where it is lost beside 1. */
export const TABLE_CENTRE = 768;
export const TABLE_INTERVALS = 1313;
