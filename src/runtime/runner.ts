import { kernelPath, type KernelPath } from '../pricing/kernels/workspace';
import { clearSolves } from '../pricing/model-price';
import { perform } from '../tasks/dispatch';
import { Refusal } from '../pricing/refusal';
import type { Task } from '../tasks/task';
import { takeProgress, timed, type Work } from '../pricing/work';
import { STOPPED, type Outcome } from './outcome';
import type { Slicer } from './slicer';

interface Control {
  readonly isCancelled: (position: number) => boolean;
  /** How far the running task has come, if it says. */
  share: number;
}

interface BatchState extends Control {
  /** The positions of its cancelled tasks. */
  readonly cancelled: Set<number>;
}

/** Performs batches of tasks on this thread. Batches take turns, so a long one does not hold up a short one. */
export class Runner {
  private readonly batches = new Map<number, BatchState>();
  private working = false;

  constructor(private readonly slicer: Slicer) {}

  /** Performs tasks for no one, until real work comes. */
  warmUp(tasks: readonly Task[]): void {
    this.slicer.add(performAll(tasks, { isCancelled: () => this.working, share: 0 }, () => {}));
  }

  run(batch: number, tasks: readonly Task[]): Promise<Outcome[]> {
    this.working = true;
    const cancelled = new Set<number>();
    const state = { cancelled, isCancelled: (position: number) => cancelled.has(position), share: 0 };
    this.batches.set(batch, state);
    return new Promise<Outcome[]>((resolve) => this.slicer.add(performAll(tasks, state, resolve))).finally(() =>
      this.batches.delete(batch),
    );
  }

  /** Abandons tasks of a batch, even in the middle. */
  cancel(batch: number, positions: readonly number[]): void {
    for (const position of positions) this.batches.get(batch)?.cancelled.add(position);
  }

  /** How far the running tasks say that they have come, summed. */
  underWay(): number {
    return [...this.batches.values()].reduce((sum, { share }) => sum + share, 0);
  }

  /** Forgets the solves that tasks share. */
  clear(): void {
    clearSolves();
  }

  kernels(): KernelPath {
    return kernelPath();
  }
}

function* performAll(tasks: readonly Task[], control: Control, deliver: (all: Outcome[]) => void): Work<void> {
  const outcomes: Outcome[] = [];
  for (const [position, task] of tasks.entries()) {
    if (position > 0) yield;
    outcomes.push(yield* performOne(task, position, control));
    control.share = 0;
  }
  deliver(outcomes);
}

function* performOne(task: Task, position: number, control: Control): Work<Outcome> {
  const work = timed(perform(task));
  try {
    while (!control.isCancelled(position)) {
      const step = work.next();
      control.share = takeProgress() ?? control.share;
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
