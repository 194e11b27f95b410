import type { Area, Position } from './address';
import type { Design, Destination } from './layout';

/** The active cell, and the formula that fills it. */
export interface Selection {
  readonly sheet: string;
  readonly cell: Position;
  /** The cell that holds the formula: another one where `cell` lies inside a spill. */
  readonly anchor: Position;
  /** The anchor's formula in English; empty if it has none. */
  readonly formula: string;
  /** What the active cell shows. */
  readonly value: unknown;
}

export interface SheetArea {
  readonly sheet: string;
  readonly area: Area;
}

/** Cells as a formula would get them: a number (a date too), text, a boolean, an error as `#N/A`, or null if blank. */
export interface Table extends SheetArea {
  /** By rows, in the shape of `area`. */
  readonly values: readonly (readonly unknown[])[];
}

/** A cell that holds a formula. The cells that it spills into are not such cells. */
export interface FormulaCell {
  readonly sheet: string;
  readonly cell: Position;
  /** In English, with its `=`. */
  readonly formula: string;
  /** What the cell shows: an error as its text, such as `#SPILL!`. */
  readonly value: unknown;
}

/** Some of a workbook's formulas, few enough to read without holding up the page. */
export interface FormulaBatch {
  readonly cells: readonly FormulaCell[];
  /** How much of the workbook has now been read, from 0 to 1. */
  readonly progress: number;
}

/** All that the pane knows of a spreadsheet. A promise that rejects does so with a message for the user. */
export interface Workbook {
  /** Whether a formula hands the add-in 0 for a blank cell, as desktop Excel does. */
  readonly blanksAsZero?: boolean;
  /** Undefined while a chart or a picture is selected. Waits for the user to finish editing a cell, where the host needs that. */
  selection(): Promise<Selection | undefined>;
  /** Calls `listener` when the selection moves or the user changes cells. Returns the way to stop. */
  watch(listener: () => void): () => void;
  /**
   * The selected range, trimmed to what is filled; or, if one cell is selected, the block of filled cells round it,
   * which ends at an empty row or column. Rejects if that is empty, or too large for `requireReadable`.
   */
  selectedTable(): Promise<Table>;
  /**
   * The cells of `area`, less its empty rows at the bottom and its empty columns at the right, so that a whole column
   * can be asked for. At least one cell is left. Rejects if the rest is too large for `requireReadable`.
   */
  table(sheet: string, area: Area): Promise<Table>;
  /** The range that a defined name stands for in a formula on `sheet`, if it is a range. */
  namedArea(sheet: string, name: string): Promise<SheetArea | undefined>;
  /** What `B2#` stands for: the cells that a formula fills, if it spills. */
  spillArea(sheet: string, cell: Position): Promise<Area | undefined>;
  /** Every formula of every sheet, hidden ones too. */
  formulas(): AsyncIterable<FormulaBatch>;
  /** Shows the sheet and selects the cell. Only for a user's click. */
  select(sheet: string, cell: Position): Promise<void>;
  /** This and the two below change the workbook, which can clear Excel's Undo: they too are only for a click. */
  recalculateCell(sheet: string, cell: Position): Promise<void>;
  recalculateAll(): Promise<void>;
  /** Writes all of a design, or nothing if anything is in its way, and selects its main cell. Returns its address. */
  write(design: Design, destination: Destination): Promise<string>;
}
