import { BATCH_OPERATIONS, CostTally, fullCost, type Cost } from '../tasks/cost';

export interface Queued {
  readonly cost: Cost;
  /** False once the item is running or no longer wanted. The queue then passes over it. */
  queued: boolean;
}

/** The items of one formula that have not been taken. The last is next. */
type Line<Item> = Item[];

const BATCH_ITEMS = 500;

/**
 * Decides what runs next. Quick formulas go first, newest first; the others take turns, a batch each; background work comes last. An item that
 * two formulas share is in both their lines, and is taken once.
 */
export class Queue<Item extends Queued> {
  private readonly quick: Line<Item>[] = [];
  private readonly slow: Line<Item>[] = [];
  private readonly background: Line<Item>[] = [];
  private readonly alone: Item[] = [];
  private lastServed?: Line<Item>;

  /** Adds a formula's items. Those that share work are kept together, so that one worker does it once. */
  add(items: Iterable<Item>, inBackground = false): void {
    const tally = new CostTally();
    const groups = new Map<string | undefined, Item[]>();
    for (const item of items) {
      tally.add(item.cost);
      const group = groups.get(item.cost.shared?.key);
      if (group) group.push(item);
      else groups.set(item.cost.shared?.key, [item]);
    }
    const line = [...groups.values()].flat().reverse();
    (inBackground ? this.background : tally.total <= BATCH_OPERATIONS ? this.quick : this.slow).push(line);
  }

  /** Adds an item that must have a batch to itself. */
  addAlone(item: Item): void {
    this.alone.push(item);
  }

  /** The next batch, which is empty if there is nothing to do. */
  take(onlyQuick: boolean): Item[] {
    const batch: Item[] = [];
    while (!onlyQuick && this.alone.length > 0) {
      const item = this.alone.pop() as Item;
      if (!item.queued) continue;
      item.queued = false;
      return [item];
    }
    this.fill(batch, this.quick);
    if (batch.length > 0 || onlyQuick) return batch;
    this.fill(batch, this.slow);
    // The formula just served goes to the back.
    if (this.slow.length > 1 && this.lastServed === this.slow[this.slow.length - 1]) {
      this.slow.unshift(this.slow.pop() as Line<Item>);
    }
    if (batch.length === 0) this.fill(batch, this.background);
    return batch;
  }

  private fill(batch: Item[], lines: Line<Item>[]): void {
    const tally = new CostTally();
    while (lines.length > 0 && batch.length < BATCH_ITEMS) {
      const line = lines[lines.length - 1];
      const item = line[line.length - 1] as Item | undefined;
      if (!item) {
        lines.pop();
        continue;
      }
      if (item.queued) {
        const extra = tally.extra(item.cost);
        // An item that only reads a solve in this batch is worth going over the limit for.
        const reads = extra < fullCost(item.cost) && extra < BATCH_OPERATIONS / 100;
        if (batch.length > 0 && !reads && tally.total + extra > BATCH_OPERATIONS) return;
        tally.add(item.cost);
        item.queued = false;
        batch.push(item);
        this.lastServed = line;
      }
      line.pop();
    }
  }
}
