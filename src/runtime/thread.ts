import { wrap } from 'comlink';
import type { KernelPath } from '../pricing/kernels/workspace';
import type { Task } from '../tasks/task';
import type { Outcome } from './outcome';
import type { Runner } from './runner';

/** A `Runner`, on this thread or in a worker. */
export interface Thread {
  /** Never settles if the thread dies. */
  run(batch: number, tasks: readonly Task[]): Promise<Outcome[]>;
  cancel(batch: number, positions: readonly number[]): void;
  clear(): void;
  /** How far its running tasks had come when it was last asked, summed. */
  underWay(): number;
}

export interface WorkerThread extends Thread {
  /** Settles once the worker has started, and never if it dies first. */
  readonly ready: Promise<KernelPath>;
}

const PULSE_MILLISECONDS = 250;
/** Pulses are counted, not timed, so that a sleeping computer does not look like a dead worker. */
const [MISSED_WHILE_RUNNING, MISSED_WHILE_STARTING] = [24, 80];

/**
 * A thread in `worker`. `onDeath` is called once, if the worker reports an error or stops answering: one that is killed
 * says nothing, whereas a live one answers between slices however long its price. `onProgress` is
 * called when a long task has come further.
 */
export function workerThread(worker: Worker, onDeath: () => void, onProgress: () => void): WorkerThread {
  const runner = wrap<Runner>(worker);
  let dead = false;
  let started = false;
  let running = 0;
  let missed = 0;
  let underWay = 0;
  let pulse: ReturnType<typeof setInterval> | undefined;

  const die = () => {
    if (dead) return;
    dead = true;
    clearInterval(pulse);
    worker.terminate();
    onDeath();
  };
  /** What the worker answers, unless it has been given up. */
  const answer = <T>(call: Promise<T>) =>
    new Promise<T>((resolve) => {
      call.then((value) => {
        [started, missed] = [true, 0];
        if (!dead) resolve(value);
      }, die);
    });
  const noteProgress = (share: number) => {
    if (share === underWay) return;
    underWay = share;
    onProgress();
  };
  const checkPulse = () => {
    if (running === 0) {
      clearInterval(pulse);
      pulse = undefined;
    } else if (++missed > (started ? MISSED_WHILE_RUNNING : MISSED_WHILE_STARTING)) die();
    else void answer(runner.underWay()).then(noteProgress);
  };
  worker.addEventListener('error', die);
  worker.addEventListener('messageerror', die);

  return {
    ready: answer(runner.kernels()),
    run(batch, tasks) {
      running++;
      pulse ??= setInterval(checkPulse, PULSE_MILLISECONDS);
      return answer(runner.run(batch, tasks)).finally(() => {
        if (--running === 0) underWay = 0;
      });
    },
    cancel: (batch, positions) => void answer(runner.cancel(batch, positions)),
    clear: () => void answer(runner.clear()),
    underWay: () => underWay,
  };
}
