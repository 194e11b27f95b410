import type { AddIn, CellRequest, Formula } from '../../functions/add-in';
import type { FunctionName } from '../../functions/catalog';
import type { Calculation } from '../../runtime/activity';
import { errorOf, messageOf } from '../format';
import type { Host } from '../host';
import { addressOf } from '../../workbook/address';
import type { Selection } from '../../workbook/workbook';
import { readCalls } from './arguments/read-calls';
import { References } from './arguments/references';
import { functionsCalled, isSoleCall } from '../../workbook/formula-text';

/** One cell of a formula whose arguments are known. */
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
  /** The formula has not been calculated since the workbook was opened, and its arguments cannot be read from the sheet. */
  | { readonly state: 'unrecorded'; readonly address: string; readonly selection: Selection }
  | { readonly state: 'none'; readonly problem?: string };

/** The cell's latest call on record, or else its last call as read from the sheet. */
async function lastCall(host: Host, selection: Selection, signal: AbortSignal): Promise<Formula | undefined> {
  const { sheet, anchor, formula } = selection;
  const recorded = host.addIn.formulaAt(addressOf(sheet, anchor));
  if (recorded && functionsCalled(formula).includes(recorded.name)) return recorded;
  const call = (await readCalls(host, new References(host.workbook), { sheet, cell: anchor, formula }, signal)).at(-1);
  return call && 'formula' in call ? call.formula : undefined;
}

async function selectedSubject(addIn: AddIn, selection: Selection, formula: Formula | undefined): Promise<Subject> {
  const { sheet, cell, anchor } = selection;
  const address = addressOf(sheet, cell);
  if (!formula) return { state: 'unrecorded', address, selection };
  const direct = isSoleCall(selection.formula);
  const own = { row: cell.row - anchor.row, column: cell.column - anchor.column };
  const ownRequest = await addIn.request(formula, own.row, own.column);
  const request = ownRequest || direct ? ownRequest : await addIn.request(formula, 0, 0);
  return { state: 'evaluated', address, functionName: formula.name, request, selection, direct };
}

async function latestSubject(addIn: AddIn, latest: Calculation): Promise<Subject | undefined> {
  const { address } = latest;
  const error = errorOf(latest);
  const formula = addIn.formulaAt(address);
  if (!formula) return undefined;
  // The logged error is used as it is: asking again would restart a calculation that the user has stopped.
  const request = error === undefined ? await addIn.request(formula, 0, 0) : { error };
  return { state: 'evaluated', address, functionName: formula.name, request, direct: true };
}

/** The selected cell if it calls the add-in, and otherwise the latest calculation, since Enter moves the selection on. */
export async function observeSubject(host: Host, signal: AbortSignal): Promise<Subject> {
  const { addIn, workbook } = host;
  let problem: string | undefined;
  const selection = await workbook.selection().catch((error) => void (problem = messageOf(error)));
  if (selection && functionsCalled(selection.formula).length > 0) {
    return selectedSubject(addIn, selection, await lastCall(host, selection, signal));
  }
  const latest = addIn.activity.snapshot().recent.at(0);
  return (latest && (await latestSubject(addIn, latest))) ?? { state: 'none', problem };
}
