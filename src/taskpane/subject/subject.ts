import type { AddIn, CellRequest } from '../../functions/add-in';
import type { FunctionName } from '../../functions/catalog';
import type { Pricing } from '../../tasks/task';
import type { Calculation } from '../../runtime/activity';
import { errorOf } from '../format';
import { addressOf } from '../../workbook/address';
import type { Selection } from '../../workbook/workbook';
import { functionsCalled, isSoleCall } from './formula-text';

/** One cell of a formula that the add-in has evaluated. */
export interface EvaluatedCell {
  readonly state: 'evaluated';
  readonly address: string;
  readonly functionName: FunctionName;
  readonly request: CellRequest;
  /** Absent when the selected cell has none of the add-in's functions, and the latest calculation stands in. */
  readonly selection?: Selection;
  /** False where the cell goes on to compute with the result, or calls the add-in more than once. */
  readonly direct: boolean;
}

/** What the pane is about. */
export type Subject =
  | EvaluatedCell
  /** The add-in has no record of the formula: it was calculated before this workbook was opened, say. */
  | { readonly state: 'unrecorded'; readonly address: string; readonly selection: Selection }
  | { readonly state: 'none'; readonly problem?: string };

function selectedSubject(addIn: AddIn, selection: Selection): Subject {
  const { sheet, cell, anchor } = selection;
  const address = addressOf(sheet, cell);
  const formula = addIn.formulaAt(addressOf(sheet, anchor));
  if (!formula || !functionsCalled(selection.formula).includes(formula.name)) {
    return { state: 'unrecorded', address, selection };
  }
  const direct = isSoleCall(selection.formula);
  const request =
    addIn.requestAt(formula, cell.row - anchor.row, cell.column - anchor.column) ??
    (direct ? null : addIn.requestAt(formula, 0, 0));
  return { state: 'evaluated', address, functionName: formula.name, request, selection, direct };
}

function latestSubject(addIn: AddIn, latest: Calculation): Subject {
  const { address } = latest;
  const error = errorOf(latest);
  const formula = addIn.formulaAt(address);
  if (!formula) return { state: 'none' };
  // The logged error is used as it is: asking again would restart a calculation that the user has stopped.
  const request = error === undefined ? addIn.requestAt(formula, 0, 0) : { error };
  return { state: 'evaluated', address, functionName: formula.name, request, direct: true };
}

/** The selected cell if it calls the add-in, and otherwise the latest calculation, since Enter moves the selection on. */
export function findSubject(addIn: AddIn, selection?: Selection, latest?: Calculation): Subject {
  if (selection && functionsCalled(selection.formula).length > 0) return selectedSubject(addIn, selection);
  return latest ? latestSubject(addIn, latest) : { state: 'none' };
}

/** A contract that a grid or a comparison can start from, and the cell that it comes from. */
export interface Source {
  readonly address: string;
  readonly pricing: Pricing;
}

export function sourceOf(subject: Subject): Source | undefined {
  if (subject.state !== 'evaluated' || !subject.request || 'error' in subject.request) return undefined;
  const { pricing } = subject.request;
  return pricing && { address: subject.address, pricing };
}
