import { DIRECT_GREEKS } from '../../pricing/risk/greek-names';
import { STARTING_INPUTS, valuesOf } from '../inputs';
import { columnOf, reference } from '../../workbook/address';
import { FOUR_DECIMALS } from '../../workbook/appearance';
import { callText } from '../../workbook/call';
import { putArguments, putInputColumns } from '../../workbook/input-block';
import type { Design } from '../../workbook/layout';

const BOOK = {
  quantity: [100, -200, 150, -50, 75],
  type: ['put', 'put', 'call', 'call', 'put'],
  style: ['american', 'american', 'european', 'european', 'european'],
  K: [100, 85, 105, 120, 70],
  T: [0.5, 0.5, 1, 1, 2],
};

const HEADING_ROW = 3;
const BOOK_COLUMN = 3;

export const RISK_TABLE: Design = {
  name: 'Risk table',
  columnWidths: [8, 8, 2, 9, 6, 10, 6, 6, ...DIRECT_GREEKS.map(() => 10)],
  draw(layout) {
    layout.putTitle(
      'Risk of a small book',
      'One JDGREEK formula crosses the names with the contracts. Figures are for one option, per 1.00 of the input.',
    );
    const shared = valuesOf(STARTING_INPUTS, ['S', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'q']);
    const market = putArguments(layout, HEADING_ROW, shared);
    const { quantity, ...contracts } = putInputColumns(layout, HEADING_ROW, BOOK_COLUMN, BOOK);

    const firstColumn = BOOK_COLUMN + Object.keys(BOOK).length;
    const greek = reference(layout.putRow(HEADING_ROW, firstColumn, DIRECT_GREEKS, { role: 'numberHeading' }));
    const risks = layout.area(HEADING_ROW + 1, firstColumn, BOOK.quantity.length, DIRECT_GREEKS.length);
    layout.putFormula(risks, callText('JDGREEK', { greek, ...market, ...contracts }), { numberFormat: FOUR_DECIMALS });

    const totalRow = HEADING_ROW + 1 + risks.rows;
    const totals = DIRECT_GREEKS.map((_, index) => ({
      formula: `=SUMPRODUCT(${quantity},${reference(columnOf(risks, index))})`,
    }));
    layout.putLabel(totalRow, BOOK_COLUMN, 'Whole book, weighted by quantity');
    layout.putRow(totalRow, firstColumn, totals, { role: 'result', numberFormat: '#,##0.00' });
    return risks;
  },
};
