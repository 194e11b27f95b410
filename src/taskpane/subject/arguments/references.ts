import { MAX_COLS, MAX_ROWS, parseA1Ref, type RangeA1 } from '@borgar/fx';
import { LRUCache } from 'lru-cache';
import type { Range } from '../../../functions/broadcast';
import { addressOf, type Area } from '../../../workbook/address';
import { MAX_TABLE_CELLS } from '../../../workbook/table-size';
import type { SheetArea, Workbook } from '../../../workbook/workbook';
import { Unreadable } from './operations';

/** Small ranges are read a tile of this size at a time, so that a thousand formulas do not make ten thousand requests. */
const TILE = { rows: 256, columns: 32 };

/** How many cells, in tiles and larger ranges, are kept for the next formula. */
const KEPT_CELLS = 4_000_000;

function areaOf({ top, left, bottom, right }: RangeA1): Area {
  const [row, column] = [top ?? 0, left ?? 0];
  return { row, column, rows: (bottom ?? MAX_ROWS) - row + 1, columns: (right ?? MAX_COLS) - column + 1 };
}

/** The tile that holds all of `area`, or else `area` itself. */
function tileOf(area: Area): Area {
  const [row, column] = [area.row - (area.row % TILE.rows), area.column - (area.column % TILE.columns)];
  const inside = area.row + area.rows <= row + TILE.rows && area.column + area.columns <= column + TILE.columns;
  return inside ? { row, column, ...TILE } : area;
}

/** Reads what the references in formulas point to. It remembers what it has read, so it serves one look at a workbook. */
export class References {
  private readonly tables = new LRUCache<string, Promise<Range>>({ maxSize: KEPT_CELLS });
  private readonly places = new Map<string, Promise<SheetArea | undefined>>();

  constructor(private readonly workbook: Workbook) {}

  /** The cells of `text` (such as `$B$2`, `Chain!A:A` or a defined name) in a formula on `sheet`, or of their spill. */
  async read(sheet: string, text: string, spilled = false): Promise<Range> {
    const named = await this.locate(sheet, text);
    const place = named && spilled ? await this.spillFrom(named) : named;
    if (!place) throw new Unreadable(text + (spilled ? '#' : ''));

    const { area } = place;
    const tile = tileOf(area);
    const values = await this.table(place.sheet, tile);
    const [top, left] = [area.row - tile.row, area.column - tile.column];
    const filled = values.slice(top, top + area.rows);
    if (filled.length * area.columns > MAX_TABLE_CELLS) throw new Unreadable(`the very large range ${text}`);
    const blank = Array<unknown>(area.columns).fill(null);
    const rows = Array<unknown[]>(area.rows).fill(blank);
    filled.forEach((cells, row) => (rows[row] = blank.map((_, column) => cells[left + column] ?? null)));
    return rows;
  }

  /** Where a reference in a formula on the sheet `home` points, if that is a range of this workbook. */
  async locate(home: string, text: string): Promise<SheetArea | undefined> {
    const parsed = parseA1Ref(text);
    const [sheet = home, ...more] = parsed?.context ?? [];
    // Another workbook, or a run of sheets.
    if (!parsed || more.length > 0 || sheet.includes(':')) return undefined;
    if ('range' in parsed) return parsed.range.trim ? undefined : { sheet, area: areaOf(parsed.range) };
    return this.remembered(`${sheet}!${parsed.name}`, () => this.workbook.namedArea(sheet, parsed.name));
  }

  private spillFrom({ sheet, area: anchor }: SheetArea): Promise<SheetArea | undefined> {
    return this.remembered(`${addressOf(sheet, anchor)}#`, async () => {
      const area = await this.workbook.spillArea(sheet, anchor);
      return area && { sheet, area };
    });
  }

  private remembered(key: string, find: () => Promise<SheetArea | undefined>): Promise<SheetArea | undefined> {
    const place = this.places.get(key) ?? find();
    this.places.set(key, place);
    return place;
  }

  private table(sheet: string, area: Area): Promise<Range> {
    const key = addressOf(sheet, area);
    const kept = this.tables.get(key);
    if (kept) return kept;
    const reading = this.workbook.table(sheet, area).then(({ values }) => {
      this.tables.set(key, Promise.resolve(values), { size: values.length * values[0].length });
      return values;
    });
    this.tables.set(key, reading, { size: 1 });
    return reading;
  }
}
