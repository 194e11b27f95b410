import { kernelPath, type KernelPath } from '../pricing/kernels/workspace';
import { clearSolves } from '../pricing/model-price';
import { perform } from '../pricing/perform';
import { Refusal } from '../pricing/refusal';
import type { Task } from '../pricing/task';
import type { Work } from '../pricing/work';
import { STOPPED, type Outcome } from './outcome';
import type { Slicer } from './slicer';

/** Performs batches of tasks on this thread. Batches take turns, so a long one does not hold up a short one. */
export class Runner {
  /** For each running batch, the positions of its cancelled tasks. */
  private readonly cancelled = new Map<number, Set<number>>();

  constructor(private readonly slicer: Slicer) {}

  run(batch: number, tasks: readonly Task[]): Promise<Outcome[]> {
    const cancelled = new Set<number>();
    this.cancelled.set(batch, cancelled);
    return new Promise<Outcome[]>((resolve) => this.slicer.add(performAll(tasks, cancelled, resolve))).finally(() =>
      this.cancelled.delete(batch),
    );
  }

  /** Abandons tasks of a batch, even in the middle. */
  cancel(batch: number, positions: readonly number[]): void {
    for (const position of positions) this.cancelled.get(batch)?.add(position);
  }

  /** Forgets the solves that tasks share. */
  clear(): void {
    clearSolves();
  }

  kernels(): KernelPath {
    return kernelPath();
  }
}

function* performAll(tasks: readonly Task[], cancelled: Set<number>, deliver: (all: Outcome[]) => void): Work<void> {
  const outcomes: Outcome[] = [];
  for (const [position, task] of tasks.entries()) {
    if (position > 0) yield;
    outcomes.push(yield* performOne(task, () => cancelled.has(position)));
  }
  deliver(outcomes);
}

/** The time counts only this task's own turns. */
function* performOne(task: Task, isCancelled: () => boolean): Work<Outcome> {
  const work: Work<unknown> = perform(task);
  let milliseconds = 0;
  try {
    while (!isCancelled()) {
      const start = performance.now();
      const step = work.next();
      milliseconds += performance.now() - start;
      if (step.done) return { status: 'done', answer: step.value, milliseconds } as Outcome;
      yield;
    }
    work.return(undefined);
    return STOPPED;
  } catch (error) {
    if (error instanceof Refusal) return { status: 'refused', message: error.message };
    return { status: 'failed', message: `The calculation failed: ${String(error)}` };
  }
}
