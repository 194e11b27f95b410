import { enclose } from '../../src/workbook/address';
import { HostError } from './excel-bridge';

/** Every cell is this size, in points. */
export const CELL = { width: 50, height: 15 };

const intersect = (first, second) =>
  first.row < second.row + second.rows &&
  second.row < first.row + first.rows &&
  first.column < second.column + second.columns &&
  second.column < first.column + first.columns;

/** What Excel makes of a string that is assigned to a cell: it reads it as if typed. */
function typed(entry) {
  if (typeof entry !== 'string') return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  return /^[=+\-@]/.test(entry) ? { formula: entry, value: '#BUSY!' } : { value: entry };
}

export class Range {
  Format = { Font: {}, Fill: {} };

  constructor(sheet, area) {
    Object.assign(this, { Worksheet: sheet, area, RowIndex: area.row, ColumnIndex: area.column });
    Object.assign(this, { RowCount: area.rows, ColumnCount: area.columns });
    Object.assign(this, { Left: area.column * CELL.width, Width: area.columns * CELL.width });
    Object.assign(this, { Top: area.row * CELL.height, Height: area.rows * CELL.height });
  }

  map(read, cellAt = this.Worksheet.peek) {
    const { row, column, rows, columns } = this.area;
    return Array.from({ length: rows }, (_, down) =>
      Array.from({ length: columns }, (_, across) => read(cellAt(row + down, column + across), down, across)),
    );
  }

  assign(matrix, change) {
    if (this.Worksheet.Protection.Protected) throw new HostError('AccessDenied');
    const fits = matrix.length === this.area.rows && matrix.every((cells) => cells.length === this.area.columns);
    if (!fits) throw new HostError('InvalidArgument');
    this.map((cell, down, across) => Object.assign(cell, change(matrix[down][across])), this.Worksheet.cell);
  }

  get Values() {
    return this.map((cell) => cell.value ?? '');
  }
  get Formulas() {
    return this.map((cell) => cell.formula ?? (cell.anchor ? '' : (cell.value ?? '')));
  }
  set Formulas(matrix) {
    this.assign(matrix, typed);
  }
  set NumberFormat(matrix) {
    this.assign(matrix, (numberFormat) => ({ numberFormat }));
  }
  get HasSpill() {
    const spilled = new Set(this.map((cell) => Boolean(cell.anchor)).flat());
    return spilled.size === 1 ? spilled.has(true) : null;
  }
  get ConditionalFormats() {
    const { colourScales } = this.Worksheet;
    return { Add: () => colourScales[colourScales.push({ area: this.area, ColorScale: {} }) - 1] };
  }

  covers = (areas) => areas.filter((area) => intersect(area, this.area)).length;
  GetTables = () => ({ GetCount: () => this.covers(this.Worksheet.tables) });
  GetPivotTables = () => ({ GetCount: () => 0 });
  GetMergedAreasOrNullObject = () => (this.covers(this.Worksheet.merged) ? { AreaCount: 1 } : null);
  GetCell = (down, across) => this.Worksheet.GetRangeByIndexes(this.RowIndex + down, this.ColumnIndex + across);
  GetLastCell = () => this.GetCell(this.area.rows - 1, this.area.columns - 1);
  GetSpillParentOrNullObject() {
    const { anchor } = this.Worksheet.cell(this.RowIndex, this.ColumnIndex);
    return anchor ? this.Worksheet.GetRangeByIndexes(...anchor) : null;
  }
  GetSpillingToRangeOrNullObject() {
    const fromHere = ({ anchor }) => String(anchor) === `${this.RowIndex},${this.ColumnIndex}`;
    const spilled = this.Worksheet.filled(fromHere);
    return spilled.length > 0 ? this.round([this.area, ...spilled]) : null;
  }

  round = (areas) =>
    new Range(
      this.Worksheet,
      areas.reduce((both, area) => enclose([both, area])),
    );
  inside = (test) => this.Worksheet.filled(test).filter((cell) => intersect(cell, this.area));
  GetUsedRangeOrNullObject = () => (this.inside().length > 0 ? this.round(this.inside()) : null);
  GetSpecialCellsOrNullObject() {
    const Items = this.inside(({ formula }) => formula).map((area) => this.round([area]));
    return Items.length > 0 ? { AreaCount: Items.length, Areas: { Items } } : null;
  }
  GetSurroundingRegion() {
    const { row, column, rows, columns } = this.area;
    const border = { row: row - 1, column: column - 1, rows: rows + 2, columns: columns + 2 };
    const grown = this.round([this.area, ...this.Worksheet.filled().filter((cell) => intersect(cell, border))]);
    return grown.RowCount * grown.ColumnCount > rows * columns ? grown.GetSurroundingRegion() : this;
  }

  Select = () => this.Worksheet.host.select(this.Worksheet, this.RowIndex, this.ColumnIndex);
  SetDirty() {}
  Calculate = () => void this.Worksheet.host.calculated.push([this.Worksheet.Name, this.RowIndex, this.ColumnIndex]);
}
