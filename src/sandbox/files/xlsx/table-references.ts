import { parseCellRef, type Sheet } from 'hucre/xlsx';
import { reference, type Area, type Position } from '../../../workbook/address';

/** `B2:D9` or `B2`. */
export function parseArea(range: string): Area {
  const [first, last = first] = range.replaceAll('$', '').split(':').map(parseCellRef);
  return { row: first.row, column: first.col, rows: last.row - first.row + 1, columns: last.col - first.col + 1 };
}

/**
 * The sandbox has no tables, so a reference such as `Table1[Strike]` or `Table1[[#This Row],[K]]` becomes that of its
 * cells. Gives undefined for any other token.
 */
export function tableReferences(sheets: readonly Sheet[]): (token: string, from?: Position) => string | undefined {
  const tables = new Map(
    sheets.flatMap((sheet) =>
      (sheet.tables ?? []).map((table) => [(table.displayName ?? table.name).toLowerCase(), { ...table, sheet }]),
    ),
  );

  return (token, from) => {
    const [name] = token.split('[');
    const table = tables.get(name.toLowerCase());
    if (!table?.range) return undefined;
    const parts = [...token.toLowerCase().matchAll(/\[((?:'.|[^[\]'])+)\]/g)].map(([, part]) => part);
    const area = parseArea(table.range);
    const [header, last] = [area.row, area.row + area.rows - 1];
    const data = [header + 1, table.showTotalRow ? last - 1 : last];
    const rowsOf: Record<string, number[]> = {
      '#all': [header, last],
      '#headers': [header],
      '#data': data,
      '#totals': [last],
      '#this row': [from?.row ?? NaN],
    };
    const specified = parts.filter((part) => part.startsWith('#')).flatMap((part) => rowsOf[part] ?? NaN);
    const named = parts
      .filter((part) => !part.startsWith('#'))
      .map((part) => table.columns.findIndex((column) => column.name.toLowerCase() === part.replace(/'(.)/g, '$1')));
    if (named.includes(-1) || specified.includes(NaN)) return undefined;

    const rows = specified.length > 0 ? specified : data;
    const columns = named.length > 0 ? named : [0, area.columns - 1];
    const [row, offset] = [Math.min(...rows), Math.min(...columns)];
    const cells = {
      row,
      column: area.column + offset,
      rows: Math.max(...rows) - row + 1,
      columns: Math.max(...columns) - offset + 1,
    };
    const fixed = reference(cells);
    const sheet = `'${table.sheet.name.replaceAll("'", "''")}'!`;
    return sheet + (parts.includes('#this row') ? fixed.replace(/\$(?=\d)/g, '') : fixed);
  };
}
