import type { MeanConvention } from '../../../pricing/model/mean-convention';
import type { Named } from '../../../workbook/call';

export type PrintedColumn = 'Simonato' | 'Amin' | 'Dai' | 'HS' | 'HScut' | 'Merton' | 'Benchmark';

/** An input as the paper gives it, which for some is not as the functions take it. */
export type PrintedInput = 'S' | 'K' | 'T' | 'n' | 'gamma' | 'delta' | 'sigma²' | 'delta²' | 'days';

/** One of the paper's tables, figure for figure as printed. */
export interface PaperTable {
  readonly name: string;
  readonly subject: string;
  /** The arguments that all rows share. */
  readonly contract: Named<string | number>;
  readonly mean: MeanConvention;
  readonly varying: readonly PrintedInput[];
  /** The last is the paper's reference price, which Table 1 prints once for each strike. */
  readonly columns: readonly PrintedColumn[];
  readonly rows: readonly (readonly [panel: string, inputs: readonly number[], printed: readonly number[]])[];
  /** Rows are counted from 0. */
  readonly misprints: readonly { rows: readonly number[]; columns: readonly PrintedColumn[]; note: string }[];
}
