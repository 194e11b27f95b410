import { columnOf, reference, type Area } from '../../../workbook/address';
import { FOUR_DECIMALS, PERCENT } from '../../../workbook/appearance';
import type { Layout } from '../../../workbook/layout';
import { formattedColumns, putSpill } from '../../../workbook/spill-block';
import type { Smile } from '../result/smiles';

export const QUOTE_HEADINGS = ['Type', 'K', 'T', 'Bid', 'Ask', 'Market vol', 'Model vol', 'Model price', 'Status'];
const [K, T, MARKET_VOL, MODEL_VOL, STATUS] = [1, 2, 5, 6, 8];
export const QUOTE_FORMATS = [
  undefined,
  undefined,
  FOUR_DECIMALS,
  undefined,
  undefined,
  PERCENT,
  PERCENT,
  FOUR_DECIMALS,
];

interface Places {
  readonly row: number;
  readonly column: number;
  /** JDFIT's quotes, without their header. */
  readonly quotes: Area;
  readonly chart: Area;
}

/** Writes the used quotes of one expiry, which the user picks by its number, and their chart. */
export function putSmile(layout: Layout, smiles: readonly Smile[], first: Smile, places: Places): void {
  const { row, column, quotes, chart } = places;
  const shownOf = <Cell>(cells: readonly Cell[]) => cells.slice(K, MODEL_VOL + 1);
  const headings = shownOf(QUOTE_HEADINGS);
  layout.putLabel(row, column, 'The smile of expiry no.');
  const choice = reference(layout.putRow(row, column + 3, [1 + smiles.indexOf(first)], { role: 'input' }));
  layout.putRow(row + 1, column, headings, { role: 'numberHeading' });

  const [times, statuses] = [T, STATUS].map((i) => reference(columnOf(quotes, i)));
  const used = `(${statuses}="used")`;
  const chosen = `(${times}=INDEX(SORT(UNIQUE(FILTER(${times},${used}))),${choice}))`;
  const shown = reference({ ...columnOf(quotes, K), columns: headings.length });
  // Newer quotes may have more that are used, so the chart has room for all of an expiry's.
  const rows = Math.max(...smiles.map(({ listed }) => listed));
  const smile = layout.area(row + 2, column, rows, headings.length);
  putSpill(layout, smile, `SORT(FILTER(${shown},${used}*${chosen}))`, formattedColumns(smile, shownOf(QUOTE_FORMATS)));

  const x = columnOf(smile, 0);
  layout.charts.push({
    area: chart,
    title: 'Black-Scholes implied volatility',
    xTitle: 'K',
    series: [
      { name: 'Quotes', x, y: columnOf(smile, MARKET_VOL - K), scattered: true },
      { name: 'Fit', x, y: columnOf(smile, MODEL_VOL - K) },
    ],
  });
}
