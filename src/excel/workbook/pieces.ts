import type { Area } from '../../workbook/address';
import { codeOf } from './run';

/** Excel on the web answers with at most 5 MB, which leaves 250 bytes for each of this many cells. */
const PIECE_CELLS = 20_000;

const TOO_LARGE = 'ResponsePayloadSizeLimitExceeded';

/** `area` in bands of whole rows, each small enough for one request. The widest row of a sheet is. */
export function* pieces(area: Area): Generator<Area> {
  const height = Math.floor(PIECE_CELLS / area.columns);
  for (let down = 0; down < area.rows; down += height) {
    yield { ...area, row: area.row + down, rows: Math.min(height, area.rows - down) };
  }
}

function halves({ row, column, rows, columns }: Area): Area[] {
  const [upper, left] = [Math.ceil(rows / 2), Math.ceil(columns / 2)];
  return rows > 1
    ? [
        { row, column, rows: upper, columns },
        { row: row + upper, column, rows: rows - upper, columns },
      ]
    : [
        { row, column, rows, columns: left },
        { row, column: column + left, rows, columns: columns - left },
      ];
}

/** Reads a piece. Long texts or formulas can make even that too much for one answer, and then each half is read. */
export async function readInHalves(piece: Area, read: (piece: Area) => Promise<void>): Promise<void> {
  try {
    await read(piece);
  } catch (error) {
    if (codeOf(error) !== TOO_LARGE || piece.rows * piece.columns === 1) throw error;
    for (const half of halves(piece)) await readInHalves(half, read);
  }
}
