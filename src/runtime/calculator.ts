import { costOf } from '../tasks/cost';
import type { Task } from '../tasks/task';
import type { Work } from '../pricing/work';
import type { ActivityLog } from './activity-log';
import type { Outcome } from './outcome';
import { CACHE_BYTES, outcomeCache } from './outcome-cache';
import { Pool, type RunningBatch, type Workers } from './pool';
import { Queue, type Queued } from './queue';
import { Slicer } from './slicer';

/** The tasks of one formula. */
export interface Request {
  /** Called once, in a slice, before anything else. Returns the number of indices. Must not throw. */
  begin(): number;
  /** Called once for each index, in slices. Null means that there is nothing to compute there. Must not throw. */
  taskAt(index: number): Task | null;
  /** Takes the outcome of each task, unless the request is cancelled first. */
  settle(index: number, task: Task, outcome: Outcome, cached: boolean): void;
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
  readonly waiters: { readonly job: Job; readonly index: number }[];
  running?: { readonly batch: RunningBatch; readonly position: number };
  /** Workers that have died while running it. */
  deaths: number;
}

/** A thread holds a second batch so that it never waits for the next, and a third only of quick formulas. */
const BATCHES_PER_THREAD = 2;
const MAX_DEATHS = 3;
const ADMITTED_PER_PAUSE = 50;

const WORKER_DIED: Outcome = {
  status: 'failed',
  message: `The calculation ended its worker ${MAX_DEATHS} times, perhaps for lack of memory. Try fewer steps.`,
};

/** Validation builds every task with its fields in one order, so equal tasks have equal text. */
const keyOf = (task: Task): string => JSON.stringify(task);

/** Computes each distinct task once, for all the formulas that want it, and keeps the outcome. */
export class Calculator {
  private readonly slicer = new Slicer();
  private readonly queue = new Queue<Entry>();
  private readonly entries = new Map<string, Entry>();
  private readonly jobs = new Set<Job>();
  private readonly cache;
  private readonly pool;
  private dispatchPlanned = false;

  constructor(
    private readonly log: ActivityLog,
    workers?: Workers,
    cacheBytes = CACHE_BYTES,
  ) {
    this.cache = outcomeCache(cacheBytes);
    this.pool = new Pool(this.slicer, () => log.changed(), workers);
    log.gauges = () => ({
      pending: this.entries.size,
      cacheBytes: this.cache.calculatedSize,
      workers: this.pool.workerCount,
      kernels: this.pool.kernels,
    });
  }

  /** Starts a request, and returns the way to cancel it. */
  submit(request: Request): () => void {
    const job: Job = { request, entries: new Set(), outstanding: 1 };
    this.jobs.add(job);
    this.slicer.add(this.admit(job));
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
    const count = this.jobs.has(job) ? job.request.begin() : 0;
    for (let index = 0; index < count && this.jobs.has(job); index++) {
      this.admitTask(job, index);
      if ((index + 1) % ADMITTED_PER_PAUSE === 0) yield;
    }
    if (!this.jobs.has(job)) return;
    if (job.entries.size > 0) {
      this.queue.add(job.entries);
      this.planDispatch();
    }
    this.countDown(job);
  }

  private admitTask(job: Job, index: number): void {
    const task = job.request.taskAt(index);
    if (!task) return;
    const key = keyOf(task);
    const known = this.cache.get(key);
    if (known) {
      this.log.countCacheHit();
      job.request.settle(index, task, known, true);
      return;
    }
    let entry = this.entries.get(key);
    if (entry) entry.waiters.push({ job, index });
    else {
      this.log.countQueued(this.entries.size === 0);
      entry = { key, task, cost: costOf(task), queued: true, waiters: [{ job, index }], deaths: 0 };
      this.entries.set(key, entry);
    }
    job.entries.add(entry);
    job.outstanding++;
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
      this.entries.delete(entry.key);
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
      const batch = this.pool.run(entries.map(({ task }) => task));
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
    this.entries.delete(entry.key);
    if (outcome.status === 'done' || outcome.status === 'refused') this.cache.set(entry.key, outcome);
    this.log.countComputed();
    for (const { job, index } of entry.waiters) {
      if (!this.jobs.has(job)) continue;
      job.entries.delete(entry);
      job.request.settle(index, entry.task, outcome, false);
      this.countDown(job);
    }
  }
}
