import { SetWorksheetColumnCountMutation, SetWorksheetRowCountMutation } from '@univerjs/preset-sheets-core';
import { ICommandService, type Injector, type Worksheet } from '@univerjs/presets';
import type { Area } from '../../workbook/address';
import { LARGEST_SHEET } from '../limits';

export const fitsLargestSheet = ({ row, column, rows, columns }: Area): boolean =>
  row + rows <= LARGEST_SHEET.rows && column + columns <= LARGEST_SHEET.columns;

/** Adds the rows and columns that `area` needs, which is no edit and no step for Undo. Returns whether it added any. */
export function growToHold(injector: Injector, sheet: Worksheet, area: Area): boolean {
  const commands = injector.get(ICommandService);
  const target = { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId() };
  const [rowCount, columnCount] = [area.row + area.rows, area.column + area.columns];
  const local = { onlyLocal: true };
  const [short, narrow] = [rowCount > sheet.getRowCount(), columnCount > sheet.getColumnCount()];
  if (short) commands.syncExecuteCommand(SetWorksheetRowCountMutation.id, { ...target, rowCount }, local);
  if (narrow) commands.syncExecuteCommand(SetWorksheetColumnCountMutation.id, { ...target, columnCount }, local);
  return short || narrow;
}
