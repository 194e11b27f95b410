/** A cell's place on its sheet, counted from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, by its top left corner. */
export interface Area extends Position {
  readonly rows: number;
  readonly columns: number;
}

export const TOP_LEFT: Position = { row: 0, column: 0 };

function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** `B2`, or `B2:D9` for more than one cell. */
export function areaName({ row, column, rows = 1, columns = 1 }: Position & Partial<Area>): string {
  const first = `${columnLetters(column)}${row + 1}`;
  return rows * columns === 1 ? first : `${first}:${areaName({ row: row + rows - 1, column: column + columns - 1 })}`;
}

/** `$B$2:$D$9`, for a formula. */
export function reference(area: Area): string {
  return areaName(area).replace(/[A-Z]+|\d+/g, '$$$&');
}

/** `Sheet1!B2` or `'My sheet'!B2`. */
export function addressOf(sheet: string, place: Position | Area): string {
  const name = /^[A-Za-z_]\w*$/.test(sheet) ? sheet : `'${sheet.replace(/'/g, "''")}'`;
  return `${name}!${areaName(place)}`;
}

export function columnOf(area: Area, offset: number): Area {
  return { ...area, column: area.column + offset, columns: 1 };
}

/** One cell of an area, or `rows` of them downwards. */
export function cellOf({ row, column }: Position, down: number, across: number, rows = 1): Area {
  return { row: row + down, column: column + across, rows, columns: 1 };
}

/** The smallest area that holds all of `areas`. */
export function enclose(areas: readonly Area[]): Area {
  const row = Math.min(...areas.map((area) => area.row));
  const column = Math.min(...areas.map((area) => area.column));
  const rows = Math.max(...areas.map((area) => area.row + area.rows)) - row;
  const columns = Math.max(...areas.map((area) => area.column + area.columns)) - column;
  return { row, column, rows, columns };
}
