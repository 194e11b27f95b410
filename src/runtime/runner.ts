import { kernelPath, type KernelPath } from '../pricing/kernels/workspace';
import { clearSolves } from '../pricing/converged/model-price';
import { perform } from '../tasks/dispatch';
import { Refusal } from '../pricing/refusal';
import type { Task } from '../tasks/task';
import { timed, type Work } from '../pricing/work';
import { STOPPED, type Outcome } from './outcome';
import type { Slicer } from './slicer';

/** Performs batches of tasks on this thread. Batches take turns, so a long one does not hold up a short one. */
export class Runner {
  /** For each running batch, the positions of its cancelled tasks. */
  private readonly cancelled = new Map<number, Set<number>>();
  private working = false;

  constructor(private readonly slicer: Slicer) {}

  /** Performs tasks for no one, until real work comes. */
  warmUp(tasks: readonly Task[]): void {
    this.slicer.add(
      performAll(
        tasks,
        () => this.working,
        () => {},
      ),
    );
  }

  run(batch: number, tasks: readonly Task[]): Promise<Outcome[]> {
    this.working = true;
    const cancelled = new Set<number>();
    const isCancelled = (position: number) => cancelled.has(position);
    this.cancelled.set(batch, cancelled);
    return new Promise<Outcome[]>((resolve) => this.slicer.add(performAll(tasks, isCancelled, resolve))).finally(() =>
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

function* performAll(
  tasks: readonly Task[],
  isCancelled: (position: number) => boolean,
  deliver: (all: Outcome[]) => void,
): Work<void> {
  const outcomes: Outcome[] = [];
  for (const [position, task] of tasks.entries()) {
    if (position > 0) yield;
    outcomes.push(yield* performOne(task, () => isCancelled(position)));
  }
  deliver(outcomes);
}

function* performOne(task: Task, isCancelled: () => boolean): Work<Outcome> {
  const work = timed(perform(task));
  try {
    while (!isCancelled()) {
      const step = work.next();
      if (step.done) return { status: 'done', answer: step.value.result, milliseconds: step.value.milliseconds };
      yield;
    }
    work.return(undefined as never);
    return STOPPED;
  } catch (error) {
    if (error instanceof Refusal) return { status: 'refused', message: error.message };
    return { status: 'failed', message: `The calculation failed: ${String(error)}` };
  }
}
