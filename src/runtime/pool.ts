import { kernelPath, type KernelPath } from '../pricing/kernels/workspace';
import type { Task } from '../tasks/task';
import { workerThread, type Thread, type WorkerThread } from './thread';
import type { Outcome } from './outcome';
import { Runner } from './runner';
import type { Slicer } from './slicer';

/** How to start workers, and how many. */
export interface Workers {
  readonly count: number;
  readonly create: () => Worker;
  /** A lone task of no more work than this stays on this thread: the trip to a worker would add much to its time. */
  readonly keptOperations?: number;
}

export interface RunningBatch {
  /** `lost` if its worker died; `unstarted` if that worker never came up, which is not the batch's fault. */
  readonly result: Promise<Outcome[] | 'lost' | 'unstarted'>;
  readonly cancel: (positions: readonly number[]) => void;
}

interface Member {
  readonly thread: Thread;
  /** For each running batch, the way to report it lost. */
  readonly batches: Set<(result: 'lost' | 'unstarted') => void>;
  started: boolean;
}

/** A place in the pool is given up after this many workers in a row fail to start in it. */
const MAX_FAILED_STARTS = 2;

/** The threads that price. It replaces a worker that dies, and prices on this thread when it has none. */
export class Pool {
  kernels?: KernelPath;
  private members: Member[] = [];
  /** This thread. It is among the members only when there is no worker. */
  private readonly own: Member;
  private nextBatch = 0;

  constructor(
    slicer: Slicer,
    private readonly onChange: () => void,
    private readonly workers?: Workers,
  ) {
    this.own = { thread: new Runner(slicer), batches: new Set(), started: true };
    for (let i = 0; i < (workers?.count ?? 0); i++) this.startWorker(0);
    this.fallBackIfEmpty();
  }

  get workerCount(): number {
    return this.members.filter((member) => member !== this.own).length;
  }

  get underWay(): number {
    return this.members.reduce((sum, { thread }) => sum + thread.underWay(), 0);
  }

  /** How many batches the least busy thread has. */
  get leastLoad(): number {
    return this.leastBusy().batches.size;
  }

  /** `loneOperations` is the work of a task that is all there is to do. */
  run(tasks: readonly Task[], loneOperations = Infinity): RunningBatch {
    const { thread, batches } = this.keeps(loneOperations) ? this.own : this.leastBusy();
    const batch = this.nextBatch++;
    const result: RunningBatch['result'] = new Promise((resolve) => {
      batches.add(resolve);
      void thread.run(batch, tasks).then((outcomes) => {
        batches.delete(resolve);
        resolve(outcomes);
      });
    });
    return { result, cancel: (positions) => thread.cancel(batch, positions) };
  }

  clear(): void {
    for (const { thread } of new Set([this.own, ...this.members])) thread.clear();
  }

  /** Only with the workers' own kernels, or a price would depend in its last digits on where it was computed. */
  private keeps(operations: number): boolean {
    return operations <= (this.workers?.keptOperations ?? 0) && this.kernels === kernelPath();
  }

  private leastBusy(): Member {
    return this.members.reduce((best, member) => (member.batches.size < best.batches.size ? member : best));
  }

  private admit(thread: WorkerThread): Member {
    const member: Member = { thread, batches: new Set(), started: false };
    this.members.push(member);
    void thread.ready.then((kernels) => {
      member.started = true;
      this.kernels = kernels;
      this.onChange();
    });
    return member;
  }

  private startWorker(failedStarts: number): void {
    if (!this.workers || failedStarts >= MAX_FAILED_STARTS) return;
    let worker: Worker;
    try {
      worker = this.workers.create();
    } catch {
      return;
    }
    const member: Member = this.admit(
      workerThread(
        worker,
        () => {
          this.members = this.members.filter((other) => other !== member);
          this.startWorker(member.started ? 0 : failedStarts + 1);
          this.fallBackIfEmpty();
          for (const report of member.batches) report(member.started ? 'lost' : 'unstarted');
          this.onChange();
        },
        this.onChange,
      ),
    );
  }

  private fallBackIfEmpty(): void {
    if (this.members.length > 0) return;
    this.members = [this.own];
    this.kernels = kernelPath();
  }
}
