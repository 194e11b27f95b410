import { HostError } from './excel-bridge';
import { Range } from './fake-excel-range';

/** A collection, whose `Add` makes its items with `create`. */
function collection(create) {
  const Items = [];
  const find = (key) => Items.find(({ Id, Name }) => key === Id || key === Name);
  function get(key) {
    if (!find(key)) throw new HostError('ItemNotFound');
    return find(key);
  }
  return {
    Items,
    GetItem: get,
    _GetItem: get,
    GetItemOrNullObject: (key) => find(key) ?? null,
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

const names = () => collection((Name, range) => ({ Name, GetRangeOrNullObject: () => range ?? null }));

function newSheet(host, Name) {
  const cells = new Map();
  const Charts = collection((type) => ({
    ...newChart(type),
    Delete() {
      Charts.Items.splice(Charts.Items.indexOf(this), 1);
    },
  }));
  return {
    ...{ host, Name, tables: [], merged: [], colourScales: [], Protection: { Protected: false } },
    Visibility: 'Visible',
    Names: names(),
    Charts,
    Shapes: collection((box) => box),
    cell(row, column) {
      const key = `${row},${column}`;
      return cells.get(key) ?? cells.set(key, {}).get(key);
    },
    peek: (row, column) => cells.get(`${row},${column}`) ?? {},
    /** The cells that pass `test`, each as an area. */
    filled: (test = (cell) => 'value' in cell || 'formula' in cell) =>
      [...cells].flatMap(([key, cell]) => {
        const [row, column] = key.split(',').map(Number);
        return test(cell) ? [{ row, column, rows: 1, columns: 1 }] : [];
      }),
    /** Puts rows of values, and of cells such as `{ formula, value }`, from a corner. */
    fill(row, column, rows) {
      const put = (entry, down, across) =>
        Object.assign(this.cell(row + down, column + across), typeof entry === 'object' ? entry : { value: entry });
      rows.forEach((entries, down) => entries.forEach((entry, across) => put(entry, down, across)));
    },
    GetUsedRangeOrNullObject() {
      return this.GetRangeByIndexes(0, 0, 2 ** 20, 2 ** 14).GetUsedRangeOrNullObject();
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
  const host = { editing: false, calculated: [] };
  host.select = (sheet, row, column, rows, columns) => void (host.active = { sheet, row, column, rows, columns });
  function selected(rows, columns) {
    if (!host.active) throw new HostError('InvalidSelection');
    return host.active.sheet.GetRangeByIndexes(host.active.row, host.active.column, rows, columns);
  }
  const Worksheets = collection((name) => newSheet(host, name));
  Worksheets._RegisterActivatedEvent = Worksheets._RegisterDataChangedEvent = () => undefined;
  host.root = {
    Worksheets,
    Protection: { Protected: false },
    Application: { Calculate: (type) => void host.calculated.push(type) },
    Names: names(),
    GetActiveCell: () => selected(),
    GetSelectedRange: () => selected(host.active?.rows, host.active?.columns),
    _RemoveReference() {},
  };
  Worksheets.Add('Sheet1').Activate();
  return host;
}
