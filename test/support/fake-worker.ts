import { expose } from 'comlink';
import { Runner } from '../../src/runtime/runner';
import { Slicer } from '../../src/runtime/slicer';

/** Speaks a worker's protocol with a real `Runner`, but on this thread, so that a test can watch it and kill it. */
export class FakeWorker extends EventTarget {
  readonly batches = [];
  alive = true;
  private readonly inside = new EventTarget();

  /** `onBatch` sees each batch before it runs. */
  constructor(onBatch?) {
    super();
    const runner = new Runner(new Slicer());
    const run = runner.run.bind(runner);
    runner.run = (batch, tasks) => {
      this.batches.push(tasks);
      onBatch?.(this, tasks);
      return this.alive ? run(batch, tasks) : new Promise(() => {});
    };
    expose(runner, Object.assign(this.inside, { postMessage: (data) => this.deliver(this, data) }));
  }

  postMessage(data) {
    this.deliver(this.inside, data);
  }

  terminate() {
    this.alive = false;
  }

  crash() {
    this.terminate();
    setImmediate(() => this.dispatchEvent(new Event('error')));
  }

  private deliver(target, message) {
    if (!this.alive) return;
    const data = structuredClone(message);
    setImmediate(() => target.dispatchEvent(Object.assign(new Event('message'), { data })));
  }
}
