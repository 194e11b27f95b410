import { CellError, type CellValue, type Grid } from '../functions/cells';

/** Excel on the web takes 5 MB in a request. A larger result is retried and then dropped, and its cell stays #BUSY!. */
const WEB_BYTES = 4_900_000;

/** What Office.js wraps round an error's message, with its quotes escaped. */
const ERROR_BYTES = 190;

/** Office.js sends the results of about half a second together, and waits longer after a large request. */
const SENT_WITHIN_MILLISECONDS = 5000;

const isError = (cell: CellValue) => cell instanceof CellError;

function cellBytes(cell: CellValue): number {
  return isError(cell) ? ERROR_BYTES + cell.message.length : `${cell}`.length + (typeof cell === 'string' ? 5 : 1);
}

function bytesOf(grid: Grid): number {
  let bytes = 0;
  for (const row of grid) bytes += row.reduce<number>((sum, cell) => sum + cellBytes(cell), 2);
  return bytes;
}

const count = (value: number) => value.toLocaleString('en-US');

/** The one error to show for a result of more than `WEB_BYTES`, unless it can be sent and is worth sending. */
function standIn(grid: Grid, onWeb: boolean): CellError | undefined {
  const cells = grid.flat();
  const errors = cells.filter(isError);
  const unfinished = errors.filter(({ code }) => code === '#N/A');
  if (unfinished.length * ERROR_BYTES > WEB_BYTES) return unfinished[0];
  if (errors.length > 0 && !cells.some((cell) => typeof cell === 'number')) return errors[0];
  if (!onWeb) return undefined;
  if (errors.length * ERROR_BYTES < WEB_BYTES / 2) {
    return new CellError(
      `These ${count(cells.length)} cells are more than the 5 MB that Excel on the web takes from one formula. ` +
        'Split it into several, or use desktop Excel.',
    );
  }
  const row = Math.floor(cells.indexOf(errors[0]) / grid[0].length) + 1;
  return new CellError(
    `${count(errors.length)} cells are errors, too many for Excel on the web. In row ${row}: ${errors[0].message}`,
    errors[0].code,
  );
}

/** Keeps what goes to Excel within the size that it takes. */
export class ResultSizer {
  /** The results that may go to Excel in one request: when the last of them is let go, and their size. */
  private batch = { at: 0, bytes: 0 };

  /** The result, or one error in its place. On the web, one that would overfill a request waits for the next. */
  async fit(grid: Grid, onWeb: boolean): Promise<Grid> {
    if (!onWeb && !grid.some((cells) => cells.some(isError))) return grid;
    const bytes = bytesOf(grid);
    const error = bytes > WEB_BYTES ? standIn(grid, onWeb) : undefined;
    if (error) return [[error]];
    const wait = onWeb ? this.reserve(bytes) : 0;
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    return grid;
  }

  /** Finds room for a result in a request, and returns the milliseconds until then. */
  private reserve(bytes: number): number {
    const now = Date.now();
    const { at, bytes: taken } = this.batch;
    const sent = at + SENT_WITHIN_MILLISECONDS;
    const joins = now < sent && taken + bytes <= WEB_BYTES;
    this.batch = joins ? { at: Math.max(at, now), bytes: taken + bytes } : { at: Math.max(sent, now), bytes };
    return this.batch.at - now;
  }
}
