/**
 * A computation that pauses every few milliseconds. Whoever drives it can do something else at a pause, or abandon
 * it with `return()`. That is how a long price is cancelled without shared memory, and how it runs in slices where
 * there are no workers.
 *
 * On a hot path, declare a generator at the top level and not inside a function. V8 gives each new one a class of its
 * own, in the part of the heap that it collects least often.
 */
export type Work<T> = Generator<void, T, void>;

/** Runs `work` to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** About a millisecond of multiply-adds: how much a computation does between pauses. */
export const OPERATIONS_PER_PAUSE = 2e6;

/** Returns a counter of work done, which answers whether it is time to pause. */
export function pacer(): (operations: number) => boolean {
  let done = 0;
  return (operations) => {
    done += operations;
    if (done < OPERATIONS_PER_PAUSE) return false;
    done = 0;
    return true;
  };
}

/** The result of `work`, and the time of its own turns alone. */
export function* timed<T>(work: Work<T>): Work<{ result: T; milliseconds: number }> {
  let milliseconds = 0;
  try {
    for (;;) {
      const start = performance.now();
      const step = work.next();
      milliseconds += performance.now() - start;
      if (step.done) return { result: step.value, milliseconds };
      yield;
    }
  } finally {
    work.return(undefined as T);
  }
}

let progress: number | undefined;

/** Tells whoever drives a long computation how far it has come, from 0 to 1. It is read at the next pause. */
export function reportProgress(share: number): void {
  progress = share;
}

/** What was reported since this was last asked. */
export function takeProgress(): number | undefined {
  const share = progress;
  progress = undefined;
  return share;
}
