import {
  COMMON_FIELDS,
  isPositionHeader,
  positionColumns,
  requireColumns,
} from '../../../functions/reading/position-columns';
import type { Table, Workbook } from '../../../workbook/workbook';
import { sharedInputsOf } from '../../inputs';
import { callSites } from '../../subject/arguments/call-sites';
import { References } from '../../subject/arguments/references';
import type { Subject } from '../../subject/subject';
import { sharedFields } from '../form';
import type { BookForm } from './form';

/** The selected table. Rejects, with the cause, if it is not one of positions. */
export async function selectedPositions(workbook: Workbook): Promise<Table> {
  const table = await workbook.selectedTable();
  // A bad row is for the form to report, as it follows the user's corrections.
  requireColumns(positionColumns(table.values.find(isPositionHeader) ?? table.values[0]), COMMON_FIELDS);
  return table;
}

/** The positions, today, options and schedule of the selected JDBOOK formula, if it names its positions' range. */
export async function selectedBook(workbook: Workbook, subject: Subject): Promise<Partial<BookForm> | undefined> {
  if (subject.state !== 'evaluated' || !subject.selection || !subject.request || 'error' in subject.request) return;
  const [{ task }, { sheet, formula }] = [subject.request, subject.selection];
  if (task.kind !== 'book') return;
  const argument = callSites(formula)
    .filter(({ name }) => name === 'JDBOOK')
    .at(-1)?.args[1]?.node;
  const place =
    argument?.type === 'ReferenceIdentifier' && (await new References(workbook).locate(sheet, argument.value));
  if (!place) return;
  return { positions: await workbook.table(place.sheet, place.area), fields: sharedFields(sharedInputsOf(task)) };
}
