import type { Work } from '../../pricing/work';
import type { Task } from '../../tasks/task';
import { estimateTask } from '../../tasks/validation/estimate';
import type { Inputs } from '../add-in';
import type { Range } from '../broadcast';
import { readHistory } from '../reading/history/read-history';

/** Reads the history of JDESTIMATE. */
export function* readEstimate(history: Range, options: Inputs): Work<{ task: Task<'estimate'>; inputs: Inputs }> {
  const { prices, warnings } = yield* readHistory(history);
  return { task: yield* estimateTask({ prices, options, warnings }), inputs: { options } };
}
