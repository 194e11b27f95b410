import { enclose, type Area, type Position } from './address';
import type { Role } from './appearance';

/** What a cell holds. A string is always text, whatever it starts with. */
export type Content = number | string | { readonly formula: string };

export interface Look {
  readonly role?: Role;
  readonly numberFormat?: string;
}

/** Cells that look alike. `contents` start at the top left, and fall short of the area where a formula spills. */
export interface StyledCells extends Look {
  readonly area: Area;
  readonly contents: readonly (readonly Content[])[];
}

/**
 * Shades an area from its lowest value to its highest. A `diverging` scale is white at zero instead, and reaches its full
 * colour on either side at the largest absolute value, so that equal gains and losses are equally strong.
 */
export interface ColourScale extends Area {
  readonly diverging?: boolean;
}

export interface SheetChart {
  readonly area: Area;
  readonly title: string;
  readonly xTitle: string;
  /** Points are joined by a line, unless they are `scattered`. */
  readonly series: readonly { name: string; x: Area; y: Area; scattered?: boolean }[];
}

/** Something to write to a sheet, laid out once its place is known because its formulas refer to its own cells. */
export interface Design {
  /** For a new sheet; a number is added if it is taken. */
  readonly name: string;
  /** In characters, from the first column on. Only a new sheet takes them. */
  readonly columnWidths: readonly number[];
  /** Fills `layout`, and returns the cells to look at first. */
  readonly draw: (layout: Layout) => Area;
}

export type Destination = 'new sheet' | 'selection';

/** The blocks, colour scales and charts of a design. Rows and columns are given from `origin`; areas come back absolute. */
export class Layout {
  readonly blocks: StyledCells[] = [];
  readonly colourScales: ColourScale[] = [];
  readonly charts: SheetChart[] = [];
  readonly main: Area;

  constructor(
    design: Design,
    private readonly origin: Position,
  ) {
    this.main = design.draw(this);
  }

  area(row: number, column: number, rows: number, columns: number): Area {
    return { row: this.origin.row + row, column: this.origin.column + column, rows, columns };
  }

  putRow(row: number, column: number, cells: readonly Content[], look?: Look): Area {
    return this.add(this.area(row, column, 1, cells.length), [cells], look);
  }

  putColumn(row: number, column: number, cells: readonly Content[], look?: Look): Area {
    const contents = cells.map((cell) => [cell]);
    return this.add(this.area(row, column, cells.length, 1), contents, look);
  }

  /** One formula, whose result fills `area`. */
  putFormula(area: Area, formula: string, look?: Look): Area {
    return this.add(area, [[{ formula: `=${formula}` }]], look);
  }

  /** A title in the first row, and a line of explanation in each row under it. */
  putTitle(title: string, ...notes: string[]): void {
    this.putRow(0, 0, [title], { role: 'title' });
    if (notes.length > 0) this.putColumn(1, 0, notes, { role: 'note' });
  }

  /** A text that names a block of the sheet, or a result. */
  putLabel(row: number, column: number, text: string): void {
    this.putRow(row, column, [text], { role: 'result' });
  }

  /** Every cell that the design fills, spills into or covers with a chart. */
  footprint(): Area {
    return enclose([...this.blocks, ...this.charts].map(({ area }) => area));
  }

  private add(area: Area, contents: StyledCells['contents'], look?: Look): Area {
    this.blocks.push({ area, contents, ...look });
    return area;
  }
}
