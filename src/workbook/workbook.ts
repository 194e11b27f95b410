import type { Position } from './address';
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
  /** Whether the user has turned automatic calculation off. */
  readonly manualCalculation: boolean;
}

/** All that the pane knows of a spreadsheet. A promise that rejects does so with a message for the user. */
export interface Workbook {
  /** Waits for the user to finish editing a cell, where the host needs that. */
  selection(): Promise<Selection>;
  /** Calls `listener` when the selection moves or cells change. Returns the way to stop. */
  watch(listener: () => void): () => void;
  recalculateCell(sheet: string, cell: Position): Promise<void>;
  recalculateAll(): Promise<void>;
  /** Writes all of a design, or nothing if anything is in its way, and selects its main cell. Returns its address. */
  write(design: Design, destination: Destination): Promise<string>;
}
