import type { Audit, Finding } from '../../functions/add-in';
import type { FunctionName } from '../../functions/catalog';
import { isErrorText } from '../../functions/reading/cells';
import type { Position } from '../../workbook/address';
import type { FormulaCell } from '../../workbook/workbook';
import { count } from '../format';
import type { KnownCall } from '../subject/arguments/read-calls';
import { isSoleCall } from '../../workbook/formula-text';
import { remedyFor, SHOWN_ERRORS } from './remedies';

/** One line of a check's report. */
export interface Entry {
  readonly kind: Finding['kind'] | 'unchecked';
  /** The cell that holds the formula. */
  readonly source: FormulaCell;
  /** The cell to go to, which may be in the formula's spill. */
  readonly cell: Position;
  readonly functionName?: FunctionName;
  readonly message: string;
  /** Of a lattice error. */
  readonly size?: number;
  /** Where the entry stands for several findings. */
  readonly extent?: string;
  readonly remedy?: string;
}

const PLURALS = { lattice: 'lattice errors', warning: 'warnings', error: 'errors' };

/** Findings that differ only in their figures are told once, by the first, which of lattice errors is the worst. */
function distinct(findings: readonly Finding[]): Finding[] {
  const gist = ({ kind, message }: Finding) => (kind === 'lattice' ? kind : message.replace(/-?\d[\d.,e+-]*/g, ''));
  return findings.filter((finding, index) => findings.findIndex((other) => gist(other) === gist(finding)) === index);
}

/** What the audit of one call has to say. */
export function auditEntries(source: FormulaCell, call: KnownCall, { findings, counts, unchecked }: Audit): Entry[] {
  const functionName = call.formula.name;
  const fillsCells = isSoleCall(source.formula) && source.value !== '#SPILL!';
  // A branch that is there to avoid bad inputs is no fault.
  const told = distinct(findings).filter(({ kind }) => kind !== 'error' || call.certain || isErrorText(source.value));
  const entries = told.map((finding): Entry => {
    const { kind, row, column, size, message } = finding;
    const several = counts[kind] > told.filter((other) => other.kind === kind).length;
    const place = !fillsCells && row + column > 0 ? `Row ${row + 1}, column ${column + 1} of the result: ` : '';
    return {
      ...{ kind, source, functionName, size, message: place + message, remedy: remedyFor(finding, call) },
      cell: fillsCells ? { row: source.cell.row + row, column: source.cell.column + column } : source.cell,
      extent: several
        ? `${kind === 'lattice' ? 'The worst' : 'One'} of ${count(counts[kind])} ${PLURALS[kind]} from this formula.`
        : undefined,
    };
  });
  if (!unchecked) return entries;
  const extent = unchecked.cells > 1 ? `${count(unchecked.cells)} cells of this formula.` : undefined;
  return [
    ...entries,
    { kind: 'unchecked', source, cell: source.cell, functionName, message: unchecked.reason, extent },
  ];
}

/** An entry for an error that the cell shows, unless one of `entries` accounts for it. */
export function shownError(source: FormulaCell, entries: readonly Entry[]): Entry[] {
  const { value, cell } = source;
  if (!isErrorText(value) || value === '#BUSY!') return [];
  const known = SHOWN_ERRORS[value];
  if (!known && entries.some(({ kind }) => kind === 'error')) return [];
  const remedy = isSoleCall(source.formula)
    ? 'Its calculation may have been stopped, or be out of date. Calculate it again, and see the message beside the cell.'
    : "The error may come from the rest of the formula, outside the add-in's functions.";
  return [{ kind: 'error', source, cell, message: `The cell shows ${value}.`, remedy: known ?? remedy }];
}
