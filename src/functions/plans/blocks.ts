import type { Groups } from './columns';
import { BLOCK_CELLS, BLOCK_OPERATIONS } from './plan';

/** What the cells of one market cost, in multiply-adds. */
export interface GroupCost {
  readonly perCell: number;
  /** Their solve, which each worker that has some of them must do. */
  readonly shared: number;
}

/** Cuts grouped cells into blocks of about equal work. A group is split only if its own cells are work enough. */
export function* cutIntoBlocks(
  { indices, starts }: Groups,
  costs: readonly GroupCost[],
): Generator<{ indices: Int32Array; operations: number }> {
  let [from, operations] = [0, 0];
  for (const [group, { perCell, shared }] of costs.entries()) {
    const most = Math.min(Math.ceil(Math.max(BLOCK_OPERATIONS, 4 * shared) / perCell), BLOCK_CELLS);
    for (let at = starts[group]; at < starts[group + 1];) {
      const taken = Math.min(most, starts[group + 1] - at);
      operations += shared + taken * perCell;
      at += taken;
      if (operations < BLOCK_OPERATIONS && at - from < BLOCK_CELLS && at < indices.length) continue;
      yield { indices: indices.subarray(from, at), operations };
      [from, operations] = [at, 0];
    }
  }
}
