import type { Work } from '../pricing/work';

const SLICE_MILLISECONDS = 10;

let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

/** Calls back once the thread has handled what else is waiting. A timer is the last resort: a hidden page throttles it. */
function afterOtherEvents(callback: () => void): void {
  // In Node an open channel would keep the process alive.
  if (typeof setImmediate === 'function' || typeof MessageChannel !== 'function') {
    (globalThis.setImmediate ?? setTimeout)(callback);
    return;
  }
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => waiting.shift()?.();
  }
  waiting.push(callback);
  channel.port2.postMessage(null);
}

/** Runs computations on this thread in turns, a short slice at a time, so that it stays responsive. */
export class Slicer {
  /** The last is next. New work goes first, and work that has used up a slice goes to the back. */
  private readonly turns: Work<void>[] = [];
  private scheduled = false;

  /** `work` must not throw. It starts once `after` has settled, if that is given. */
  add(work: Work<void>, after?: Promise<void>): void {
    if (after) return void after.then(() => this.add(work));
    this.turns.push(work);
    if (this.scheduled) return;
    this.scheduled = true;
    void Promise.resolve().then(this.slice);
  }

  private readonly slice = (): void => {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    let late = false;
    while (!late && this.turns.length > 0) {
      const work = this.turns.pop() as Work<void>;
      let done = false;
      while (!done && !late) {
        done = work.next().done === true;
        late = performance.now() >= deadline;
      }
      if (!done) this.turns.unshift(work);
    }
    this.scheduled = late;
    if (late) afterOtherEvents(this.slice);
  };
}
