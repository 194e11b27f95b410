import { FOUR_DECIMALS } from '../workbook/appearance';
import type { Design } from '../workbook/layout';

const PAPER_CASE = '40,40,0.08,SQRT(0.05),5,0,SQRT(0.05),1';
const CRASH_CASE = '100,100,0.05,0.15,0.1,-0.9,0.45,0.25';

const SAMPLES = [
  ['American put, lattice of 200 steps', `JDPUT(${PAPER_CASE},200,"american")`],
  ["The same, at the model's own price", `JDPUT(${PAPER_CASE},,"american")`],
  ["European put, Merton's series", `JDPUT(${PAPER_CASE})`],
  ['Delta of the American put', `JDGREEK("delta","put",${PAPER_CASE},,"american")`],
  ['Rare crashes: the lattice is off', `JDPUT(${CRASH_CASE},400,"american",0,"mean=log")`],
  ["Rare crashes: the model's price", `JDPUT(${CRASH_CASE},,"american",0,"mean=log")`],
];

/** The sheet that the sandbox opens with. */
export const WELCOME: Design = {
  name: 'Start',
  columnWidths: [32, 11],
  draw(layout) {
    layout.putTitle(
      'JD Pricer sandbox',
      'Select a figure to see in the pane how it was reached, or type =JDPUT( in an empty cell.',
      'F6 moves between the sheet and the pane. Your work is kept in this browser.',
    );
    const [first] = SAMPLES.map(([label, formula], index) => {
      const row = 4 + index;
      layout.putRow(row, 0, [label]);
      return layout.putFormula(layout.area(row, 1, 1, 1), formula, { role: 'result', numberFormat: FOUR_DECIMALS });
    });
    return first;
  },
};
