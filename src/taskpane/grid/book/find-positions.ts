/** Finds the table of positions that the user has selected. */
import { isBlank } from '../../../functions/reading/cells';
import { surveyPositions, type PositionSurvey } from '../../../functions/reading/positions/survey';
import type { Task } from '../../../tasks/task';
import type { Table, Workbook } from '../../../workbook/workbook';
import { inSlices } from '../../fit/in-slices';
import { callSites } from '../../subject/arguments/call-sites';
import { References } from '../../subject/arguments/references';
import type { Subject } from '../../subject/subject';

/** A table of positions, and what it holds of one underlying or of all. */
export interface Surveyed {
  readonly table: Table;
  readonly survey: PositionSurvey;
  /** The selected part, where the table has more positions than that. */
  readonly part?: Surveyed;
}

const WHOLE_SHEET = { row: 0, column: 0, rows: 2 ** 20, columns: 2 ** 14 };
/** A longer block that is no table of positions is no title or footer of one either, and the sheet is left unread. */
const MOST_LOOSE_ROWS = 200;

/** Rejects, with the cause, if the table is not one of positions. A bad row is for the form to report. */
export async function surveyed(table: Table, underlying?: string): Promise<Surveyed> {
  return { table, survey: await inSlices(surveyPositions(table.values, underlying)) };
}

/** Every row of the sheet, in the columns round a block as far as a wholly empty one. */
async function columnsRound(workbook: Workbook, { sheet, area }: Table): Promise<Table> {
  const { values } = await workbook.table(sheet, WHOLE_SHEET);
  const isFilled = (column: number) => values.some((cells) => !isBlank(cells[column]));
  let [column, end] = [area.column, area.column + area.columns];
  while (column > 0 && isFilled(column - 1)) column--;
  while (isFilled(end)) end++;
  const whole = { row: 0, column, rows: values.length, columns: end - column };
  return { sheet, area: whole, values: values.map((cells) => cells.slice(column, end)) };
}

const rowsHeld = ({ survey }: Surveyed) => survey.positions.length + survey.refused.length;

/**
 * The positions that the selection is in. A selected cell stands for a block that ends at an empty row, and an export has
 * those under its title and between its accounts. So a table that names its underlyings is taken with all of its columns.
 */
export async function selectedPositions(workbook: Workbook): Promise<Surveyed> {
  const block = await workbook.selectedTable();
  const reading = surveyed(block);
  const part = await reading.catch(() => undefined);
  if (part ? part.survey.underlyings.length === 0 : block.area.rows > MOST_LOOSE_ROWS) return reading;
  const whole = await columnsRound(workbook, block)
    .then(surveyed)
    .catch(() => undefined);
  if (!whole?.survey.underlyings.length || (part && rowsHeld(part) > rowsHeld(whole))) return reading;
  return part && rowsHeld(part) < rowsHeld(whole) ? { ...whole, part } : whole;
}

/** The positions and the task of the selected JDBOOK formula, if it names its positions' range. */
export async function selectedBook(
  workbook: Workbook,
  subject: Subject,
): Promise<(Surveyed & { readonly task: Task<'book'> }) | undefined> {
  if (subject.state !== 'evaluated' || !subject.selection || !subject.request || 'error' in subject.request) return;
  const [{ task }, { sheet, formula }] = [subject.request, subject.selection];
  if (task.kind !== 'book') return;
  const argument = callSites(formula)
    .filter(({ name }) => name === 'JDBOOK')
    .at(-1)?.args[1]?.node;
  const place =
    argument?.type === 'ReferenceIdentifier' && (await new References(workbook).locate(sheet, argument.value));
  return place ? { ...(await surveyed(await workbook.table(place.sheet, place.area))), task } : undefined;
}
