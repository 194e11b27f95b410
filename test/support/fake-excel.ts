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

class Range {
  Format = { Font: {}, Fill: {} };

  constructor(sheet, area) {
    Object.assign(this, { Worksheet: sheet, area, RowIndex: area.row, ColumnIndex: area.column });
    Object.assign(this, { Left: area.column * CELL.width, Width: area.columns * CELL.width });
    Object.assign(this, { Top: area.row * CELL.height, Height: area.rows * CELL.height });
  }

  map(read) {
    const { row, column, rows, columns } = this.area;
    return Array.from({ length: rows }, (_, down) =>
      Array.from({ length: columns }, (_, across) =>
        read(this.Worksheet.cell(row + down, column + across), down, across),
      ),
    );
  }

  assign(matrix, change) {
    if (this.Worksheet.Protection.Protected) throw new HostError('AccessDenied');
    const fits = matrix.length === this.area.rows && matrix.every((cells) => cells.length === this.area.columns);
    if (!fits) throw new HostError('InvalidArgument');
    this.map((cell, down, across) => Object.assign(cell, change(matrix[down][across])));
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
  Select = () => this.Worksheet.host.select(this.Worksheet, this.RowIndex, this.ColumnIndex);
  SetDirty() {}
  Calculate = () => void this.Worksheet.host.calculated.push([this.Worksheet.Name, this.RowIndex, this.ColumnIndex]);
}

/** A collection, whose `Add` makes its items with `create`. */
function collection(create) {
  const Items = [];
  const find = (key) => Items.find(({ Id, Name }) => key === Id || key === Name);
  return {
    Items,
    GetItem: find,
    _GetItem: find,
    GetItemAt: (index) => Items[index],
    Add: (...args) => Items[Items.push({ Id: `{${Items.length}}`, ...create(...args) }) - 1],
  };
}

function newChart(type) {
  const Series = collection((Name) => {
    const cells = {};
    return {
      ...{ Id: undefined, Name, cells },
      SetXAxisValues: (range) => void (cells.x = range.area),
      SetValues: (range) => void (cells.y = range.area),
      Delete: () =>
        void Series.Items.splice(
          Series.Items.findIndex((series) => series.Name === Name),
          1,
        ),
    };
  });
  Series.Add('Series1');
  return { type, Series, Title: {}, Legend: {}, Axes: { CategoryAxis: { Title: {} } }, SetPosition() {} };
}

function newSheet(host, Name) {
  const cells = new Map();
  return {
    ...{ host, Name, tables: [], merged: [], colourScales: [], Protection: { Protected: false } },
    Charts: collection(newChart),
    Shapes: collection((box) => box),
    cell(row, column) {
      const key = `${row},${column}`;
      return cells.get(key) ?? cells.set(key, {}).get(key);
    },
    /** The cells that hold or show anything. */
    contents: () => Object.fromEntries([...cells].filter(([, cell]) => Object.keys(cell).length > 0)),
    GetRangeByIndexes(row, column, rows = 1, columns = 1) {
      return new Range(this, { row, column, rows, columns });
    },
    Activate() {
      host.select(this, 0, 0);
    },
  };
}

/** As much of Excel's object model as the pane uses, with one empty sheet. It calculates nothing. */
export function fakeExcel() {
  const host = { editing: false, calculated: [], events: new Set() };
  host.select = (sheet, row, column) => void (host.active = { sheet, row, column });
  const Worksheets = collection((name) => newSheet(host, name));
  for (const event of ['SelectionChanged', 'Activated', 'DataChanged', 'Calculated']) {
    Worksheets[`_Register${event}Event`] = () => void host.events.add(event);
    Worksheets[`_Unregister${event}Event`] = () => void host.events.delete(event);
  }
  host.root = {
    Worksheets,
    Protection: { Protected: false },
    Application: { CalculationMode: 'Automatic', Calculate: (type) => void host.calculated.push(type) },
    GetActiveCell: () => host.active.sheet.GetRangeByIndexes(host.active.row, host.active.column),
    _RemoveReference() {},
  };
  Worksheets.Add('Sheet1').Activate();
  return host;
}
