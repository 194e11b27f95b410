import { LRUCache } from 'lru-cache';
import { approximateBytes } from '../runtime/outcome-cache';
import type { Formula } from './add-in';

const RECORD_BYTES = 32 * 2 ** 20;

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

/** The arguments that each cell was last evaluated with, which the pane cannot work out from the formula's text. */
export class FormulaRecord {
  private readonly formulas = new LRUCache<string, Formula>({
    maxSize: RECORD_BYTES,
    sizeCalculation: ({ args }) => approximateBytes(args),
  });

  set(address: string, formula: Formula): void {
    this.formulas.set(addressKey(address), formula);
  }

  get(address: string): Formula | undefined {
    return this.formulas.get(addressKey(address));
  }
}
