import { chainColumns, readChain, type Chain, type ChainColumn } from '../../functions/reading/chain/read-chain';
import { correctionsText, isQuoteRole, type Corrections } from '../../functions/reading/chain/roles';
import { Slicer } from '../../runtime/slicer';
import { addressOf } from '../../workbook/address';
import type { Table } from '../../workbook/workbook';
import { messageOf } from '../format';

/** A table as JDFIT would read it: its quotes, or why there are none. */
export interface Reading {
  readonly table: Table;
  readonly corrections: Corrections;
  readonly columns: readonly ChainColumn[];
  readonly chain?: Chain;
  readonly problem?: string;
}

const slicer = new Slicer();

/** Reads a table in slices, so that a long one does not hold up the page. */
export function readTable(table: Table, corrections: Corrections): Promise<Reading> {
  const options = { columns: correctionsText(corrections) };
  return new Promise((resolve) => {
    function* read() {
      let columns: ChainColumn[] = [];
      try {
        columns = yield* chainColumns(table.values, options);
        resolve({ table, corrections, columns, chain: yield* readChain(table.values, options) });
      } catch (error) {
        resolve({ table, corrections, columns, problem: messageOf(error) });
      }
    }
    slicer.add(read());
  });
}

/** Whether a table is worth showing unasked. A book has strikes and a sigma too, and a written fit has its own quotes. */
export function looksLikeChain({ columns }: Reading): boolean {
  const hasStrikes = columns.some(({ role }) => role.startsWith('strike') || role === 'symbol');
  const hasQuotes = columns.some(({ role, header }) => isQuoteRole(role) && !['sigma', 'σ'].includes(header));
  return hasStrikes && hasQuotes && !columns.some(({ header }) => header === 'Model vol');
}

/** Where a chain starts. What the user corrects or types is kept for each place, and not carried to another chain. */
export const placeOf = ({ sheet, area: { row, column } }: Table): string => addressOf(sheet, { row, column });
