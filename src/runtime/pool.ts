import { kernelPath, type KernelPath } from '../pricing/kernels/workspace';
import type { Task } from '../tasks/task';
import { workerLane, type Lane, type WorkerLane } from './lane';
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

interface Seat {
  readonly lane: Lane;
  /** For each running batch, the way to report it lost. */
  readonly batches: Set<(result: 'lost' | 'unstarted') => void>;
  started: boolean;
}

/** A place in the pool is given up after this many workers in a row fail to start in it. */
const MAX_FAILED_STARTS = 2;

/** The threads that price. It replaces a worker that dies, and prices on this thread when it has none. */
export class Pool {
  kernels?: KernelPath;
  private seats: Seat[] = [];
  /** This thread. It is among the seats only when there is no worker. */
  private readonly own: Seat;
  private nextBatch = 0;

  constructor(
    slicer: Slicer,
    private readonly onChange: () => void,
    private readonly workers?: Workers,
  ) {
    this.own = { lane: new Runner(slicer), batches: new Set(), started: true };
    for (let i = 0; i < (workers?.count ?? 0); i++) this.startWorker(0);
    this.fallBackIfEmpty();
  }

  get workerCount(): number {
    return this.seats.filter((seat) => seat !== this.own).length;
  }

  get underWay(): number {
    return this.seats.reduce((sum, { lane }) => sum + lane.underWay(), 0);
  }

  /** How many batches the least busy thread has. */
  get leastLoad(): number {
    return this.leastBusy().batches.size;
  }

  /** `loneOperations` is the work of a task that is all there is to do. */
  run(tasks: readonly Task[], loneOperations = Infinity): RunningBatch {
    const { lane, batches } = this.keeps(loneOperations) ? this.own : this.leastBusy();
    const batch = this.nextBatch++;
    const result: RunningBatch['result'] = new Promise((resolve) => {
      batches.add(resolve);
      void lane.run(batch, tasks).then((outcomes) => {
        batches.delete(resolve);
        resolve(outcomes);
      });
    });
    return { result, cancel: (positions) => lane.cancel(batch, positions) };
  }

  clear(): void {
    for (const { lane } of new Set([this.own, ...this.seats])) lane.clear();
  }

  /** Only with the workers' own kernels, or a price would depend in its last digits on where it was computed. */
  private keeps(operations: number): boolean {
    return operations <= (this.workers?.keptOperations ?? 0) && this.kernels === kernelPath();
  }

  private leastBusy(): Seat {
    return this.seats.reduce((best, seat) => (seat.batches.size < best.batches.size ? seat : best));
  }

  private seat(lane: WorkerLane): Seat {
    const seat: Seat = { lane, batches: new Set(), started: false };
    this.seats.push(seat);
    void lane.ready.then((kernels) => {
      seat.started = true;
      this.kernels = kernels;
      this.onChange();
    });
    return seat;
  }

  private startWorker(failedStarts: number): void {
    if (!this.workers || failedStarts >= MAX_FAILED_STARTS) return;
    let worker: Worker;
    try {
      worker = this.workers.create();
    } catch {
      return;
    }
    const seat: Seat = this.seat(
      workerLane(
        worker,
        () => {
          this.seats = this.seats.filter((other) => other !== seat);
          this.startWorker(seat.started ? 0 : failedStarts + 1);
          this.fallBackIfEmpty();
          for (const report of seat.batches) report(seat.started ? 'lost' : 'unstarted');
          this.onChange();
        },
        this.onChange,
      ),
    );
  }

  private fallBackIfEmpty(): void {
    if (this.seats.length > 0) return;
    this.seats = [this.own];
    this.kernels = kernelPath();
  }
}
