import { LRUCache } from 'lru-cache';
import type { Summary } from '../runtime/activity';
import type { Formula } from './add-in';
import type { Grid } from './cells';

export interface CachedResult {
  readonly grid: Grid;
  readonly summary: Summary;
}

/** About 20 MB. A formula that has been dropped still finds its task in the calculator's cache. */
const KEPT_FORMULAS = 20_000;
const MAX_KEY_LENGTH = 500;

const isPlain = (cell: unknown) =>
  typeof cell === 'number' ? Number.isFinite(cell) : cell === null || typeof cell === 'string';

/**
 * The numbers of one-cell formulas, by their arguments as they came. Excel recalculates whole workbooks on small
 * provocation, such as an inserted row, and this answers without reading or validating anything again.
 */
export class ResultCache {
  private readonly results = new LRUCache<string, CachedResult>({ max: KEPT_FORMULAS });

  /** Undefined for a formula with a range, an error or long text in it. */
  keyOf({ name, args }: Formula): string | undefined {
    const key = args.every(isPlain) ? name + JSON.stringify(args) : undefined;
    return key && key.length <= MAX_KEY_LENGTH ? key : undefined;
  }

  get(key: string | undefined): CachedResult | undefined {
    return key === undefined ? undefined : this.results.get(key);
  }

  set(key: string | undefined, grid: Grid, summary: Summary): void {
    if (key === undefined || grid.length > 1 || typeof grid[0][0] !== 'number') return;
    this.results.set(key, { grid, summary: { ...summary, cached: true } });
  }

  clear(): void {
    this.results.clear();
  }
}
