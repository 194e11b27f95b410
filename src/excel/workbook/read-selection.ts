import type { Selection } from '../../workbook/workbook';
import { codeOf } from './run';

const PLACE_AND_FORMULA = ['rowIndex', 'columnIndex', 'formulas'];

const positionOf = (range: Excel.Range) => ({ row: range.rowIndex, column: range.columnIndex });

export async function readSelection(context: Excel.RequestContext): Promise<Selection | undefined> {
  const cell = context.workbook.getActiveCell().load([...PLACE_AND_FORMULA, 'values']);
  const sheet = cell.worksheet.load('name');
  const parent = cell.getSpillParentOrNullObject().load(PLACE_AND_FORMULA);
  try {
    await context.sync();
  } catch (error) {
    if (codeOf(error) === 'InvalidSelection') return undefined;
    throw error;
  }
  const anchor = parent.isNullObject ? cell : parent;
  const entry: unknown = anchor.formulas[0][0];
  return {
    sheet: sheet.name,
    cell: positionOf(cell),
    anchor: positionOf(anchor),
    formula: typeof entry === 'string' && entry.startsWith('=') ? entry : '',
    value: cell.values[0][0],
  };
}
