import { LRUCache } from 'lru-cache';
import { approximateBytes } from '../runtime/outcome-cache';
import type { Formula } from './add-in';

const RECORD_BYTES = 64 * 2 ** 20;

/** Arguments larger than this, about a million cells, are not kept: they would push out most of the rest. */
const CELL_BYTES = RECORD_BYTES / 2;

/** A host does not say which calls belong to one calculation of a cell, but it makes them close together. */
const SAME_CALCULATION_MILLISECONDS = 2000;
const MAX_CALLS = 16;

interface Call {
  readonly formula: Formula;
  readonly time: number;
  readonly bytes: number;
}

/** Hosts differ over quotes round a sheet's name, a workbook's name before it, dollar signs and case. */
function addressKey(address: string): string {
  if (!/['[$]/.test(address)) return address.toUpperCase();
  const split = address.lastIndexOf('!') + 1;
  const sheet = address
    .slice(0, split)
    .replace(/^'?(\[[^\]]*\])?(.*?)'?!$/, '$2')
    .replace(/''/g, "'");
  return `${sheet}!${address.slice(split).replace(/\$/g, '')}`.toUpperCase();
}

/** The arguments that each cell was last evaluated with, which the pane cannot always work out from the formula's text. */
export class FormulaRecord {
  private readonly cells = new LRUCache<string, readonly Call[]>({
    maxSize: RECORD_BYTES,
    maxEntrySize: CELL_BYTES,
    sizeCalculation: (calls) => calls.reduce((sum, { bytes }) => sum + bytes, 0),
  });

  set(address: string, formula: Formula): void {
    const key = addressKey(address);
    const call = { formula, time: Date.now(), bytes: approximateBytes(formula) };
    let room = CELL_BYTES - call.bytes;
    const earlier = (this.cells.peek(key) ?? []).filter(
      ({ time, bytes }) => call.time - time < SAME_CALCULATION_MILLISECONDS && (room -= bytes) >= 0,
    );
    this.cells.set(key, [call, ...earlier].slice(0, MAX_CALLS));
  }

  /** A cell's latest call. */
  get(address: string): Formula | undefined {
    return this.calls(address)[0];
  }

  /** The calls of a cell's latest calculation, newest first. Those of one just before it can follow them. */
  calls(address: string): Formula[] {
    return (this.cells.get(addressKey(address)) ?? []).map(({ formula }) => formula);
  }
}
