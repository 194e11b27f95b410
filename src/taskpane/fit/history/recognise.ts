import { MIN_RETURNS } from '../../../pricing/estimation/types';
import { layoutOf } from '../../../functions/reading/history/read-history';
import { namesClose } from '../../../functions/reading/history/vocabulary';
import type { Table } from '../../../workbook/workbook';
import { inSlices } from '../in-slices';

const TOP_ROWS = 200;

/** Whether a table is worth showing as a price history: dated closes, a long run of dated prices, or a lone column. */
export async function looksLikeHistory({ values }: Table): Promise<boolean> {
  const layout = await inSlices(layoutOf(values.slice(0, TOP_ROWS))).catch(() => undefined);
  if (!layout || layout.columns.prices.length === 0) return false;
  const { date, prices } = layout.columns;
  const isClose = namesClose(prices[0].label);
  const isLong = layout.body.length > MIN_RETURNS;
  // A book has prices and dates too, but few expiries.
  if (date) return isClose || date.different > MIN_RETURNS;
  return isLong && (isClose || values[0].length === 1);
}
