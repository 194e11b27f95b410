import type { IUnitRange } from '@univerjs/presets';
import type { Area, Position } from '../../workbook/address';
import { isReference } from '../calculation/values';
import { VOLATILE } from '../calculation/volatile-functions';
import type { Part } from './formula-parts';

/** These also tell of the file and the machine. OFFSET and INDIRECT give the same each time, and so are compared. */
const CHANGING = new Set([...VOLATILE, 'CELL', 'INFO']);

/** The cells whose values change by themselves, or follow from such a cell. Formulas are told of in their order. */
export class VolatileCells {
  /** For each sheet and column, a byte for each row. A long range is then searched in microseconds. */
  private readonly sheets = new Map<string, Map<number, Uint8Array>>();

  /** Whether a formula calls a volatile function, or has read a volatile cell. */
  reach(parts: readonly Part[]): boolean {
    return parts.some(
      ({ token, value }) =>
        CHANGING.has(token) ||
        (this.sheets.size > 0 && isReference(value) && value.toUnitRanges().some((range) => this.anyIn(range))),
    );
  }

  add(sheetId: string, { row, column, rows, columns }: Area): void {
    const sheet = this.sheets.get(sheetId) ?? new Map<number, Uint8Array>();
    this.sheets.set(sheetId, sheet);
    for (let across = column; across < column + columns; across++) {
      let marks = sheet.get(across) ?? new Uint8Array();
      if (marks.length < row + rows) {
        const shorter = marks;
        (marks = new Uint8Array(2 * (row + rows))).set(shorter);
        sheet.set(across, marks);
      }
      marks.fill(1, row, row + rows);
    }
  }

  has(sheetId: string, { row, column }: Position): boolean {
    return this.sheets.get(sheetId)?.get(column)?.[row] === 1;
  }

  private anyIn({ sheetId, range }: IUnitRange): boolean {
    const sheet = this.sheets.get(sheetId);
    for (let column = range.startColumn; sheet && column <= range.endColumn; column++) {
      if (
        sheet
          .get(column)
          ?.subarray(range.startRow, range.endRow + 1)
          .includes(1)
      )
        return true;
    }
    return false;
  }
}
