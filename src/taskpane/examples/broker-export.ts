import { MONEY } from '../../workbook/appearance';
import type { Design } from '../../workbook/layout';

const TOP = 3;
const HEADER = ['Symbol', 'Description', 'Quantity', 'Price', 'Market Value', 'Security Type'];

const shares = (symbol: string, quantity: number, price: number) =>
  [symbol, `${symbol} INC`, quantity, price, quantity * price, 'Equity'] as const;

function option(quantity: number, type: 'CALL' | 'PUT', strike: number, expiry: string, price: number) {
  const symbol = `XYZ ${expiry} ${strike.toFixed(2)} ${type[0]}`;
  return [symbol, `${type} XYZ INC $${strike}`, quantity, price, 100 * quantity * price, 'Option'] as const;
}

/** A collar and a put spread that is sold, marked at the synthetic chain's prices. */
const HOLDINGS = [
  shares('ABC', 40, 612),
  shares('XYZ', 1000, 100),
  option(-5, 'PUT', 95, '02/19/2027', 0.89),
  option(5, 'PUT', 85, '02/19/2027', 0.08),
  option(10, 'PUT', 90, '06/18/2027', 1.73),
  option(-10, 'CALL', 110, '06/18/2027', 1.6),
  ['Cash & Cash Investments', '--', '--', '--', 5200, 'Cash and Money Market'] as const,
];

export const BROKER_EXPORT: Design = {
  name: 'Synthetic export',
  columnWidths: [26, 20, 9, 9, 13, 22],
  draw(layout) {
    layout.putTitle(
      "A broker's export of positions, made up",
      'Fit the example Synthetic chain. Then select any cell here, open the Grid tab, and use that fit.',
    );
    const total = HOLDINGS.reduce((sum, cells) => sum + cells[4], 0);
    const rows = [...HOLDINGS, ['Account Total', '--', '--', '--', total, '--']];
    layout.putRow(TOP, 0, HEADER, { role: 'heading' });
    HEADER.forEach((name, column) => {
      const cells = rows.map((row) => row[column]);
      layout.putColumn(TOP + 1, column, cells, { numberFormat: /Price|Value/.test(name) ? MONEY : undefined });
    });
    return layout.area(TOP, 0, 1, 1);
  },
};
