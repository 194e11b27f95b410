import { reference } from '../../workbook/address';
import { MONEY, PERCENT } from '../../workbook/appearance';
import { callText, quoted } from '../../workbook/call';
import type { Design, Layout } from '../../workbook/layout';
import { evenlySpaced } from '../grid/specification';

const HEADER = ['quantity', 'multiplier', 'type', 'style', 'K', 'T', 'S', 'r', 'sigma', 'lambda', 'gamma', 'delta'];
const SPOT = 100;
const MARKET = [SPOT, 0.04, 0.2, 0.5, -0.15, 0.12];

const option = (quantity: number, type: string, K: number, T: number) => [
  quantity,
  100,
  type,
  'american',
  K,
  T,
  ...MARKET,
];
const stock = (quantity: number) => [quantity, 1, 'stock', '', '', '', SPOT, '', '', '', '', ''];

const BOOKS = [
  {
    name: 'A collar: shares, a put under them, and a call sold to pay for it',
    positions: [stock(1000), option(10, 'put', 90, 0.5), option(-10, 'call', 115, 0.5)],
  },
  {
    name: 'A calendar spread: a near put sold, and a far one bought',
    positions: [option(-20, 'put', 100, 0.1), option(20, 'put', 100, 0.5)],
  },
];

const SPOT_SHIFTS = evenlySpaced(-0.3, 0.1, 9);
const VOLSCALES = [0, 0.25, 0.5, 1];

const BOOKS_ROW = 3;
/** A book's name, an empty row that keeps it out of the table, the header, and two rows under the positions. */
const FRAME_ROWS = 4;
const GRIDS_ROW = BOOKS.reduce((row, { positions }) => row + FRAME_ROWS + positions.length, BOOKS_ROW);

function putPositions(layout: Layout, row: number, { name, positions }: (typeof BOOKS)[number]): string {
  layout.putLabel(row, 0, name);
  layout.putRow(row + 2, 0, HEADER, { role: 'numberHeading' });
  positions.forEach((cells, index) => layout.putRow(row + 3 + index, 0, cells, { role: 'input' }));
  return reference(layout.area(row + 2, 0, 1 + positions.length, HEADER.length));
}

function putGrid(layout: Layout, column: number, title: string, positions: string) {
  const shifts = { role: 'input', numberFormat: PERCENT } as const;
  layout.putLabel(GRIDS_ROW, column, title);
  layout.putRow(GRIDS_ROW + 1, column, ['S \\ volscale'], { role: 'numberHeading' });
  const formula = callText('JDBOOK', {
    ...{ output: quoted('pnl'), positions },
    ...{ input1: quoted('S'), shifts1: reference(layout.putColumn(GRIDS_ROW + 2, column, SPOT_SHIFTS, shifts)) },
    ...{ input2: quoted('volscale'), shifts2: reference(layout.putRow(GRIDS_ROW + 1, column + 1, VOLSCALES, shifts)) },
  });
  const grid = layout.area(GRIDS_ROW + 2, column + 1, SPOT_SHIFTS.length, VOLSCALES.length);
  layout.colourScales.push({ ...grid, diverging: true });
  return layout.putFormula(grid, formula, { numberFormat: MONEY });
}

export const CRASH: Design = {
  name: 'Crash',
  columnWidths: HEADER.map(() => 12),
  draw(layout) {
    layout.putTitle(
      'Two hedges in a crash',
      "The spot falls and volatility rises. Change a yellow cell, or select a P&L to see each position's share.",
    );
    let row = BOOKS_ROW;
    const grids = BOOKS.map((book, index) => {
      const positions = putPositions(layout, row, book);
      row += FRAME_ROWS + book.positions.length;
      const title = `P&L of the ${index === 0 ? 'collar' : 'calendar spread'}`;
      return putGrid(layout, index * (VOLSCALES.length + 2), title, positions);
    });
    return grids[0];
  },
};
