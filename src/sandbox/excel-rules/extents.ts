import { MAX_COLS, MAX_ROWS } from '@borgar/fx';
import { BaseReferenceObject } from '@univerjs/preset-sheets-core';

/** How long whole columns, or whole rows, are taken to be in the formula at hand. */
export class Extent {
  /** The lengths on the sheets that the formula has read. */
  readonly found = new Set<number>();
  /** What stands for all of them. */
  imposed?: number;
  /** The length that Excel would give. */
  inExcel: number;
  private isInFormula = false;

  /** `edges` are where Excel's sheets end, and ended before 2007. */
  constructor(
    private readonly end: 'endRow' | 'endColumn',
    private readonly edges: readonly number[],
  ) {
    this.inExcel = edges[0] + 1;
  }

  /** Takes over from Univer, which asks a sheet's length only for a reference that has no end of its own. */
  watch(lengthOf: 'getActiveSheetRowCount' | 'getActiveSheetColumnCount', start: 'startRow' | 'startColumn'): void {
    const { prototype } = BaseReferenceObject;
    const [length, position] = [Reflect.get(prototype, lengthOf), Reflect.get(prototype, 'getRangePosition')];
    const noted = (own: number) => this.imposed ?? (this.found.add(own), own);
    prototype[lengthOf] = function (this: BaseReferenceObject) {
      return noted(length.call(this));
    };

    // Univer would make a value for each of the 200 million cells of $1:$1048576.
    const cut = (reference: BaseReferenceObject) => {
      const range = position.call(reference);
      const runsToEdge =
        this.isInFormula && this.edges.includes(range[this.end]) && range[start] < length.call(reference);
      if (!runsToEdge) return range;
      this.inExcel = range[this.end] + 1;
      return { ...range, [this.end]: Math.min(range[this.end], reference[lengthOf]() - 1) };
    };
    prototype.getRangePosition = function (this: BaseReferenceObject) {
      return cut(this);
    };
  }

  /** Whether a reference is whole in this direction, or runs to the edge as `A2:A1048576` does. */
  isEndless(reference: BaseReferenceObject): boolean {
    const isWhole = this.end === 'endRow' ? reference.isColumn() : reference.isRow();
    return isWhole || this.edges.includes(reference.getRangeData()[this.end]);
  }

  get longest(): number {
    return Math.max(...this.found);
  }

  reset(isInFormula: boolean): void {
    this.found.clear();
    [this.imposed, this.inExcel, this.isInFormula] = [undefined, this.edges[0] + 1, isInFormula];
  }
}

export const DOWN = new Extent('endRow', [MAX_ROWS, 2 ** 16 - 1]);
export const ACROSS = new Extent('endColumn', [MAX_COLS]);
