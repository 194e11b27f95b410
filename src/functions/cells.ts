/** An error in a cell. These two codes are the only ones that Excel shows a message with. */
export class CellError {
  constructor(
    readonly message: string,
    readonly code: '#VALUE!' | '#N/A' = '#VALUE!',
  ) {}
}

export type CellValue = number | string | CellError;

/** A formula's result, by rows. */
export type Grid = CellValue[][];

/**
 * An argument as the host sends it: a range by rows, a lone value, or null when omitted. A cell holds a number,
 * text, a boolean, null for a blank, or an error (an object, or text such as `#REF!`).
 */
export type Argument = unknown;
