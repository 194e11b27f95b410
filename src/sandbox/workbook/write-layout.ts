import type { FRange, FWorksheet } from '@univerjs/preset-sheets-core';
import {
  BooleanNumber,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
} from '@univerjs/presets';
import { TOP_LEFT, type Area } from '../../workbook/address';
import { appearanceOf } from '../../workbook/appearance';
import { Layout, type Content, type Design, type Look } from '../../workbook/layout';
import { bookWith, cellWith, type Book } from '../book';
import { PIXELS_PER_CHARACTER } from '../limits';
import { colourScaleMark } from './colour-scale-mark';

export function rangeAt(sheet: FWorksheet, { row, column, rows, columns }: Area): FRange {
  return sheet.getRange(row, column, rows, columns);
}

function eachCell(area: Area, visit: (row: number, column: number) => void): void {
  for (let row = area.row; row < area.row + area.rows; row++) {
    for (let column = area.column; column < area.column + area.columns; column++) visit(row, column);
  }
}

function styleOf({ role, numberFormat }: Look): IStyleData {
  const { bold, size, colour, fill, alignRight } = appearanceOf(role);
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(colour && { cl: { rgb: colour } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(alignRight && { ht: HorizontalAlign.RIGHT }),
    n: numberFormat ? { pattern: numberFormat } : null,
  };
}

function cellOf(content: Content | undefined): ICellData {
  if (content === undefined || content === '') return {};
  return typeof content === 'object' ? { f: content.formula } : cellWith(content);
}

function cellsOf(layout: Layout): IWorksheetData['cellData'] {
  const cells: Record<number, Record<number, ICellData>> = {};
  for (const block of layout.blocks) {
    const { area, contents } = block;
    const style = styleOf(block);
    eachCell(area, (row, column) => {
      const content = contents.at(row - area.row)?.at(column - area.column);
      (cells[row] ??= {})[column] = { ...cellOf(content), s: style };
    });
  }
  for (const scale of layout.colourScales) {
    const mark = colourScaleMark(scale.diverging ? 'diverging' : 'sequential');
    eachCell(scale, (row, column) => (cells[row][column].custom = mark));
  }
  return cells;
}

/** Writes a layout's cells in one step, so that no formula runs before its inputs are there. Univer has no charts. */
export function writeLayout(sheet: FWorksheet, layout: Layout): void {
  rangeAt(sheet, layout.footprint()).setValues(cellsOf(layout));
}

export const columnsOf = ({ columnWidths }: Design): IWorksheetData['columnData'] => ({
  ...columnWidths.map((width) => ({ w: width * PIXELS_PER_CHARACTER })),
});

/** A workbook with a design as its one sheet. */
export function bookOf(design: Design): Book {
  const layout = new Layout(design, TOP_LEFT);
  const sheet = { name: design.name, cellData: cellsOf(layout), columnData: columnsOf(design) };
  return { ...bookWith([sheet]), selected: { sheet: design.name, cell: layout.main } };
}
