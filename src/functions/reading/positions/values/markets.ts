/** Reads the market that a row gives for itself. Validation adds what the options and the schedule give. */
import { kindReplacing } from '../../../../pricing/model/schedule-kinds';
import { Refusal } from '../../../../pricing/refusal';
import { COMMON_INPUTS, MARKET_FIGURES } from '../../../../tasks/book/types';
import type { PositionInput, ScheduleRow } from '../../../../tasks/validation/inputs';
import type { CellReader } from '../../column';
import { cellOf } from '../../columns/sample';
import { columnName, type Column } from '../../headers/labels';
import type { NumberedRow } from '../../table';
import { columnFor } from '../columns';
import type { Section } from '../sections';
import { cellReaders, isLeftOut, requireFilled } from './cells';

/** The formula's options and schedule. */
export interface Given {
  readonly options: Readonly<Record<string, unknown>> & { readonly underlying?: string };
  readonly schedule?: readonly ScheduleRow[];
}

export const MARKET_FIELDS = [...COMMON_INPUTS, 'n'] as const;
export type MarketField = (typeof MARKET_FIELDS)[number];

const OPTIONAL: readonly MarketField[] = ['q', 'style', 'n'];

/** Whether a sigma of 0 is a blank from desktop Excel: it is among others that are not 0. */
function hidesBlankSigma(rows: readonly NumberedRow[], column?: Column): boolean {
  const isPositive = (cell: unknown) => typeof cell === 'number' && cell > 0;
  return !rows.some(({ cells }) => cells.includes(null)) && rows.some((row) => isPositive(cellOf(row, column)));
}

/** Reads the markets of `rows`, a section's positions, of which `optionRows` hold options. */
export function* marketReader(
  section: Section,
  rows: readonly NumberedRow[],
  optionRows: readonly NumberedRow[],
  { options, schedule = [] }: Given,
) {
  const { columns } = section;
  const fields = MARKET_FIELDS.filter((field) => options[field] === undefined);
  const kinds = new Set(schedule.map(({ kind }) => kind ?? 'dividend'));
  const isScheduled = (field: string) => [...kinds].some((kind) => kind === kindReplacing(field));
  const isNeeded = (field: MarketField) => !OPTIONAL.includes(field) && !isScheduled(field);
  const greek = columns.greeks.find(({ field }) =>
    fields.some((own) => own === field && isNeeded(own) && columns[own].length === 0),
  );
  if (greek && optionRows.length > 0) {
    throw new Refusal(
      `positions has a broker's Greek in ${columnName(greek)}, which is not the jumps' ${greek.field}. Give the jumps ` +
        'in the options, as in "gamma=-0.1; delta=0.1", or in columns headed jump mean and jump vol.',
    );
  }
  const readerOf = cellReaders(section, rows);
  const zeroIsBlank = hidesBlankSigma(optionRows, columns.sigma[0]) ? ['S', 'sigma'] : ['S'];
  const readers: { field: MarketField; column: Column; read: CellReader; needed: boolean }[] = [];
  for (const field of fields) {
    const column = columnFor(columns, field);
    if (column) readers.push({ field, column, read: readerOf(field, column), needed: isNeeded(field) });
    yield;
  }

  return (row: NumberedRow, isStock: boolean): Partial<PositionInput> => {
    const market: Record<string, unknown> = {};
    for (const { field, column, read, needed } of readers) {
      const cell = cellOf(row, column);
      if (isStock && field !== 'S') {
        // Only the tail risk of shares needs their market.
        const isFigureOfMarket = MARKET_FIGURES.some((name) => name === field) && typeof cell === 'number';
        if (isFigureOfMarket && (cell !== 0 || optionRows.length === 0)) market[field] = cell;
      } else if (needed) market[field] = read(requireFilled(field, cell, zeroIsBlank.includes(field)));
      else if (!isLeftOut(cell)) market[field] = read(cell);
    }
    return market;
  };
}
