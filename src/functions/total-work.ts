import { costOf, type Cost } from '../tasks/cost';
import { MAX_OPERATIONS } from '../pricing/limits';
import { Refusal, show } from '../pricing/refusal';
import type { Task } from '../tasks/task';

type TaskAt = (index: number) => Task | null;

/** About 250,000 American prices at n = 400. */
const MAX_FORMULA_OPERATIONS = 3e12;

const SAMPLES = 200;
/** Steps of the golden ratio sample evenly, without falling in step with the rows. */
const STRIDE = (Math.sqrt(5) - 1) / 2;

function costAt(taskAt: TaskAt, index: number): Cost | undefined {
  try {
    const task = taskAt(index);
    return task ? costOf(task) : undefined;
  } catch {
    // A bad element costs nothing, and gets its error in its own cell.
    return undefined;
  }
}

/** Refuses at once a formula that would run for hours, judging by a sample of its cells. */
export function checkTotalWork(count: number, taskAt: TaskAt): void {
  if (count * MAX_OPERATIONS <= MAX_FORMULA_OPERATIONS) return;
  const samples = Math.min(count, SAMPLES);
  let total = 0;
  for (let i = 0; i < samples; i++) {
    const cost = costAt(taskAt, count === samples ? i : Math.floor(((i * STRIDE) % 1) * count));
    // Shared solves are left out: at one for every cell they would still be within reason.
    if (cost) total += (Math.min(cost.operations, MAX_OPERATIONS) * count) / samples;
  }
  if (total <= MAX_FORMULA_OPERATIONS) return;
  throw new Refusal(
    `These ${count} cells are too much work for one formula: about ${show(total / MAX_FORMULA_OPERATIONS, 2)} times ` +
      'the limit. Use fewer cells or fewer steps, or leave n out.',
  );
}
