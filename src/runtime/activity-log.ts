import type { Activity, ActivitySnapshot, Calculation, Summary } from './activity';

export const LOG_LENGTH = 200;
const NOTICE_MILLISECONDS = 100;

type Gauges = Pick<ActivitySnapshot, 'pending' | 'underWay' | 'cacheBytes' | 'workers' | 'kernels'>;

/** Counts what the runtime does, and keeps its latest calculations. */
export class ActivityLog implements Activity {
  /** Reads the figures that the calculator keeps itself. */
  gauges: () => Gauges = () => ({ pending: 0, underWay: 0, cacheBytes: 0, workers: 0 });

  /** Oldest first. Trimmed only at twice its length, so that adding is cheap. */
  private calculations: Calculation[] = [];
  private nextId = 1;
  private computed = 0;
  private cacheHits = 0;
  /** The latest stretch of work, from when the queue was last empty. */
  private stretch = { start: 0, end: 0, done: 0 };
  private readonly listeners = new Set<() => void>();
  private current?: ActivitySnapshot;
  private noticePlanned = false;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): ActivitySnapshot => {
    const { start, end, done } = this.stretch;
    this.current ??= {
      ...this.gauges(),
      recent: this.calculations.slice(-LOG_LENGTH).reverse(),
      done,
      throughput: end > start ? (1000 * done) / (end - start) : 0,
      computed: this.computed,
      cacheHits: this.cacheHits,
    };
    return this.current;
  };

  record(address: string, functionName: string, summary: Summary): void {
    this.calculations.push({ id: this.nextId++, address, functionName, ...summary });
    if (this.calculations.length >= 2 * LOG_LENGTH) this.calculations = this.calculations.slice(-LOG_LENGTH);
    this.changed();
  }

  countQueued(wasIdle: boolean): void {
    if (wasIdle) this.stretch = { start: performance.now(), end: 0, done: 0 };
    this.changed();
  }

  countComputed(cells: number): void {
    this.computed += cells;
    this.stretch.done += cells;
    this.stretch.end = performance.now();
    this.changed();
  }

  countCacheHits(cells: number): void {
    this.cacheHits += cells;
    this.changed();
  }

  clear(): void {
    this.calculations = [];
    this.computed = this.cacheHits = 0;
    this.changed();
  }

  /** While someone listens, the snapshot changes only when they are told. */
  changed(): void {
    if (this.listeners.size === 0) this.current = undefined;
    else if (!this.noticePlanned) {
      this.noticePlanned = true;
      setTimeout(() => {
        this.noticePlanned = false;
        this.current = undefined;
        for (const listener of this.listeners) listener();
      }, NOTICE_MILLISECONDS);
    }
  }
}
