import { costOf, fullCost } from '../tasks/cost';
import { keyOf } from '../tasks/key';
import type { Task } from '../tasks/task';
import type { Work } from '../pricing/work';
import type { ActivityLog } from './activity-log';
import type { Outcome } from './outcome';
import { CACHE_BYTES, outcomeCache } from './outcome-cache';
import { Pool, type RunningBatch, type Workers } from './pool';
import { Queue, type Queued } from './queue';
import { Slicer } from './slicer';

/** A task that a request wants, and the way to hand it the outcome. */
export interface Order {
  readonly task: Task;
  /** Not called if the request is cancelled first. It may order a further task, which needed this one's answer. */
  readonly settle: (outcome: Outcome, cached: boolean) => Order | void;
}

/** The tasks of one formula. */
export interface Request {
  /** Read in slices: it yields nothing where it only pauses. Must not throw. */
  orders(): Iterable<Order | void>;
  /** What must come before its orders can be read. */
  readonly loading?: Promise<void>;
  /** Whether it runs only when no formula has work waiting. */
  readonly background?: boolean;
  /** Called once, when every task has settled or the request is cancelled. */
  end(): void;
}

interface Job {
  readonly request: Request;
  /** The entries that it waits for. */
  readonly entries: Set<Entry>;
  /** Outcomes still to come, plus one until all its tasks are admitted. */
  outstanding: number;
}

/** A task that is queued or running, and the cells that wait for it. */
interface Entry extends Queued {
  readonly key: string;
  readonly task: Task;
  readonly waiters: { readonly job: Job; readonly order: Order }[];
  /** The values that it computes. */
  readonly cells: number;
  running?: { readonly batch: RunningBatch; readonly position: number };
  /** Workers that have died while running it. */
  deaths: number;
}

/** A thread holds a second batch so that it never waits for the next, and a third only of quick formulas. */
const BATCHES_PER_THREAD = 2;
const MAX_DEATHS = 3;

const WORKER_DIED: Outcome = {
  status: 'failed',
  message: `The calculation ended its worker ${MAX_DEATHS} times, perhaps for lack of memory. Try fewer steps.`,
};

/** Computes each distinct task once, for all the formulas that want it, and keeps the outcome. */
export class Calculator {
  private readonly slicer = new Slicer();
  private readonly queue = new Queue<Entry>();
  private readonly entries = new Map<string, Entry>();
  private readonly jobs = new Set<Job>();
  private readonly cache;
  private readonly pool;
  private pending = 0;
  private dispatchPlanned = false;

  constructor(
    private readonly log: ActivityLog,
    workers?: Workers,
    cacheBytes = CACHE_BYTES,
  ) {
    this.cache = outcomeCache(cacheBytes);
    this.pool = new Pool(this.slicer, () => log.changed(), workers);
    log.gauges = () => ({
      pending: this.pending,
      underWay: this.pool.underWay,
      cacheBytes: this.cache.calculatedSize,
      workers: this.pool.workerCount,
      kernels: this.pool.kernels,
    });
  }

  /** Starts a request, and returns the way to cancel it. */
  submit(request: Request): () => void {
    const job: Job = { request, entries: new Set(), outstanding: 1 };
    this.jobs.add(job);
    this.slicer.add(this.admit(job), request.loading);
    return () => this.cancel(job);
  }

  isCached(task: Task): boolean {
    return this.cache.has(keyOf(task));
  }

  /** Cancels every request. */
  stop(): void {
    for (const job of this.jobs) this.cancel(job);
  }

  clear(): void {
    this.cache.clear();
    this.pool.clear();
  }

  private *admit(job: Job): Work<void> {
    if (!this.jobs.has(job)) return;
    for (const order of job.request.orders()) {
      if (order) this.admitOrder(job, order);
      else yield;
      if (!this.jobs.has(job)) return;
    }
    if (job.entries.size > 0) {
      this.queue.add(job.entries, job.request.background);
      this.planDispatch();
    }
    this.countDown(job);
  }

  /** Gives the entry that the job must wait for, if the outcome is not known. */
  private admitOrder(job: Job, order: Order): Entry | undefined {
    const { task } = order;
    const cells = 'cells' in task ? task.cells : 1;
    const key = keyOf(task);
    const known = this.cache.get(key);
    if (known) {
      this.log.countCacheHits(cells);
      const further = order.settle(known, true);
      return further ? this.admitOrder(job, further) : undefined;
    }
    let entry = this.entries.get(key);
    if (entry) entry.waiters.push({ job, order });
    else {
      this.log.countQueued(this.entries.size === 0);
      entry = { key, task, cells, cost: costOf(task), queued: true, waiters: [{ job, order }], deaths: 0 };
      this.entries.set(key, entry);
      this.pending += cells;
    }
    job.entries.add(entry);
    job.outstanding++;
    return entry;
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry.key);
    this.pending -= entry.cells;
  }

  private countDown(job: Job): void {
    if (--job.outstanding === 0 && this.jobs.delete(job)) job.request.end();
  }

  private cancel(job: Job): void {
    if (!this.jobs.delete(job)) return;
    const abandoned = new Map<RunningBatch, number[]>();
    for (const entry of job.entries) {
      if (this.entries.get(entry.key) !== entry || entry.waiters.some((waiter) => this.jobs.has(waiter.job))) continue;
      entry.queued = false;
      this.remove(entry);
      if (entry.running) {
        const { batch, position } = entry.running;
        abandoned.set(batch, [...(abandoned.get(batch) ?? []), position]);
      }
    }
    for (const [batch, positions] of abandoned) batch.cancel(positions);
    this.log.changed();
    job.request.end();
  }

  /** Waits for the formulas that arrive together, so that they can share batches. */
  private planDispatch(): void {
    if (this.dispatchPlanned) return;
    this.dispatchPlanned = true;
    void Promise.resolve().then(() => {
      this.dispatchPlanned = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    while (this.pool.leastLoad <= BATCHES_PER_THREAD) {
      const entries = this.queue.take(this.pool.leastLoad === BATCHES_PER_THREAD);
      if (entries.length === 0) return;
      const tasks = entries.map(({ task }) => task);
      const batch = this.pool.run(tasks, this.pending === 1 ? fullCost(entries[0].cost) : undefined);
      entries.forEach((entry, position) => (entry.running = { batch, position }));
      void batch.result.then((result) => {
        entries.forEach((entry, position) => {
          entry.running = undefined;
          if (this.entries.get(entry.key) !== entry) return;
          if (typeof result === 'string') this.retry(entry, result === 'lost');
          else this.resolve(entry, result[position]);
        });
        this.dispatch();
      });
    }
  }

  /** Retries a task alone, so that one that kills its worker cannot take the others with it again. */
  private retry(entry: Entry, suspect: boolean): void {
    if (suspect && ++entry.deaths >= MAX_DEATHS) {
      this.resolve(entry, WORKER_DIED);
      return;
    }
    entry.queued = true;
    this.queue.addAlone(entry);
  }

  private resolve(entry: Entry, outcome: Outcome): void {
    this.remove(entry);
    if (outcome.status === 'done' || outcome.status === 'refused') this.cache.set(entry.key, outcome);
    this.log.countComputed(entry.cells);
    for (const { job, order } of entry.waiters) {
      if (!this.jobs.has(job)) continue;
      job.entries.delete(entry);
      const further = order.settle(outcome, false);
      const awaited = further ? this.admitOrder(job, further) : undefined;
      if (awaited) this.queue.add(new Set([awaited]), job.request.background);
      this.countDown(job);
    }
  }
}
