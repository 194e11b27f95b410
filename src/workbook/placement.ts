import { areaName, type Area } from './address';

const ELSEWHERE = 'Nothing was written. Select a cell with more room below and to its right, or choose a new sheet.';

/** Why a design was not written, in the same words for every host. */
export const OBSTACLES = {
  editing: 'A cell is being edited. Press Enter or Esc in the sheet, then try again.',
  protectedSheet: (sheet: string) =>
    `The sheet "${sheet}" is protected. Nothing was written. Unprotect it, or choose a new sheet.`,
  protectedWorkbook:
    "The workbook's structure is protected, so no sheet can be added. Unprotect it under Review, Protect Workbook.",
  occupied: (area: Area, what: string) => `This needs ${areaName(area)}, where there is ${what}. ${ELSEWHERE}`,
  spill: "part of another formula's spill",
  mergedCell: 'a merged cell',
  offSheet: `This would run off the edge of the sheet. ${ELSEWHERE}`,
};

/** Throws, naming the cell, if any cell of `area` has something in one of `layers` (its formulas, its values). */
export function requireEmpty(area: Area, ...layers: readonly (readonly unknown[])[][]): void {
  for (const layer of layers) {
    layer.forEach((cells, row) => {
      const column = cells.findIndex((cell) => cell !== '' && cell !== null && cell !== undefined);
      if (column < 0) return;
      const cell = areaName({ row: area.row + row, column: area.column + column });
      throw new Error(OBSTACLES.occupied(area, `something in ${cell}`));
    });
  }
}

/** `name`, with a number after it if a sheet has it already. Sheet names ignore case. */
export function freeSheetName(name: string, taken: readonly string[]): string {
  const lowered = new Set(taken.map((sheet) => sheet.toLowerCase()));
  let free = name;
  for (let copy = 2; lowered.has(free.toLowerCase()); copy++) free = `${name} (${copy})`;
  return free;
}
