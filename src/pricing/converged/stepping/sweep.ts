import type { Workspace } from '../../kernels/workspace';

/**
 * One implicit time step: (diagonal − differences)·premium = source wherever the premium exceeds the obstacle. The
 * arrays are positions in the heap.
 */
export interface StepProblem {
  readonly count: number;
  readonly nodes: number;
  readonly differences: number;
  readonly source: number;
  /** Known at the first `constrained` nodes. The rest are never exercised. */
  readonly obstacle: number;
  constrained: number;
  /** The most that exercising earns in unit time. */
  readonly carry: number;
  /** Scratch, three entries to a node. */
  readonly factors: number;
}

/** One end of the exercise region. */
export interface Edge {
  /** The outermost node that is exercised. */
  readonly node: number;
  /** Where the boundary lies, between that node and the next. */
  readonly logSpot: number;
}

/** Nearly linear in x, and 0 at a node that the boundary passes through. */
function pastBoundary({ heap, kernels }: Workspace, problem: StepProblem, i: number, side: number): number {
  const { nodes, factors, obstacle } = problem;
  const ratio = (heap[nodes + i + side] - heap[nodes + i]) / (heap[nodes + i] - heap[nodes + i - side]);
  const next = kernels.surplus(factors, obstacle, i + side, side);
  return kernels.coupling(factors, i) * next + ratio * ratio * kernels.surplus(factors, obstacle, i, side);
}

/**
 * Brennan and Schwartz's sweep, upwards (`side` 1) or downwards (−1). It returns the far edge of the exercise region,
 * and `premium` is right from there on. With no edge it is right everywhere.
 */
export function sweep(
  workspace: Workspace,
  problem: StepProblem,
  diagonal: number,
  side: 1 | -1,
  premium: number,
): Edge | null {
  const { heap, kernels } = workspace;
  const { count, nodes, differences, source, obstacle, constrained, carry, factors } = problem;
  heap[premium] = Math.max(heap[obstacle], 0);
  heap[premium + count - 1] = 0;
  kernels.eliminate(factors, differences, source, count, diagonal, side, side > 0 ? 0 : heap[premium]);
  const node = kernels.substitute(premium, factors, obstacle, nodes, count, constrained, side, carry / (2 * diagonal));
  if (node < 0) return null;
  const logSpot = heap[nodes + node];
  if (Math.min(node, node + side) < 2 || Math.max(node, node + side) >= constrained - 2) return { node, logSpot };

  const inside = pastBoundary(workspace, problem, node, side);
  const outside = Math.max(pastBoundary(workspace, problem, node + side, side), 0);
  const share = inside < 0 ? inside / (inside - outside) : 0;
  return { node, logSpot: logSpot + share * (heap[nodes + node + side] - logSpot) };
}
