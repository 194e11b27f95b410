import { PARAMETERS } from '../../functions/catalog';
import { INPUT_NAMES, STARTING_INPUTS, valuesOf } from '../inputs';
import { FOUR_DECIMALS } from '../../workbook/appearance';
import { callText } from '../../workbook/call';
import { putArguments } from '../../workbook/input-block';
import type { Design } from '../../workbook/layout';

const INPUT_ROW = 7;
const INFO_ROWS = 18;

export const FIRST_PRICE: Design = {
  name: 'First price',
  columnWidths: [18, 15, 2],
  draw(layout) {
    layout.putTitle('A first price', 'Change a yellow cell. Select a price to see in the pane how it was reached.');
    const args = putArguments(layout, INPUT_ROW, valuesOf({ ...STARTING_INPUTS, n: 400 }, INPUT_NAMES));
    const meanings = INPUT_NAMES.map((name) => PARAMETERS[name]);
    layout.putColumn(INPUT_ROW + 1, 3, meanings, { role: 'note' });

    const look = { role: 'result', numberFormat: FOUR_DECIMALS } as const;
    layout.putColumn(3, 0, ['Model price', 'Lattice price']);
    layout.putFormula(layout.area(3, 1, 1, 1), callText('JDPRICE', { ...args, n: undefined }), look);
    const price = layout.putFormula(layout.area(4, 1, 1, 1), callText('JDPRICE', args), look);
    const differences = ["Without n: the model's converged price", "With n: the paper's truncated lattice"];
    layout.putColumn(3, 3, differences, { role: 'note' });

    const infoRow = INPUT_ROW + INPUT_NAMES.length + 2;
    layout.putRow(infoRow, 0, ['JDINFO', ''], { role: 'heading' });
    layout.putFormula(layout.area(infoRow + 1, 0, INFO_ROWS, 2), callText('JDINFO', args));
    return price;
  },
};
