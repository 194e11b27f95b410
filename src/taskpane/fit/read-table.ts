import { describeChain, type Chain, type ChainColumn } from '../../functions/reading/chain/read-chain';
import { correctionsText, isQuoteRole, type Corrections } from '../../functions/reading/chain/roles';
import { Refusal } from '../../pricing/refusal';
import { addressOf } from '../../workbook/address';
import type { Table } from '../../workbook/workbook';
import { looksLikeHistory } from './history/recognise';
import { inSlices } from './in-slices';

/** A table as JDFIT would read it: its quotes, or why there are none. */
export interface Reading {
  readonly table: Table;
  readonly corrections: Corrections;
  readonly columns: readonly ChainColumn[];
  readonly chain?: Chain;
  readonly problem?: string;
  /** Whether it is a price history, and no chain at all. */
  readonly isHistory?: boolean;
}

export async function readTable(table: Table, corrections: Corrections): Promise<Reading> {
  const { columns, chain } = await inSlices(describeChain(table.values, { columns: correctionsText(corrections) }));
  if (!(chain instanceof Refusal)) return { table, corrections, columns, chain };
  const hasOptions = columns.some(({ role, side }) => side || role === 'type' || role.startsWith('strike'));
  const isHistory = !hasOptions && corrections.size === 0 && (await looksLikeHistory(table));
  return { table, corrections, columns, problem: chain.message, isHistory };
}

const NOT_OF_A_CHAIN = /^(model vol$|qty\b|quantity\b|position$)/i;

/** Whether a table is worth showing unasked. A book has strikes and a sigma or a mark too, and a written fit has its own quotes. */
export function looksLikeChain({ columns }: Reading): boolean {
  const hasStrikes = columns.some(({ role }) => role.startsWith('strike') || role === 'symbol');
  const hasQuotes = columns.some(({ role, header }) => isQuoteRole(role) && !['sigma', 'σ'].includes(header));
  return hasStrikes && hasQuotes && !columns.some(({ header }) => NOT_OF_A_CHAIN.test(header));
}

/** Where a chain starts. What the user corrects or types is kept for each place, and not carried to another chain. */
export const placeOf = ({ sheet, area: { row, column } }: Table): string => addressOf(sheet, { row, column });

export function isSameTable(one: Table, other: Table): boolean {
  if (addressOf(one.sheet, one.area) !== addressOf(other.sheet, other.area)) return false;
  const isSameRow = (cells: readonly unknown[], row: number) => cells.every((cell, i) => cell === other.values[row][i]);
  return one === other || one.values.every(isSameRow);
}
