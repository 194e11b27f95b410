/** What a book's sheet has besides its grid. */
import { TAIL_OUTPUTS } from '../../../tasks/book/types';
import { addressOf, reference } from '../../../workbook/address';
import { MONEY, PERCENT } from '../../../workbook/appearance';
import { callText, quoted, sheetReference, type Named } from '../../../workbook/call';
import type { Layout } from '../../../workbook/layout';
import type { BookSource } from '../specification';
import { TAIL_CAVEAT } from './outputs';

const TAIL_HEADINGS = { chance: 'Profit chance', var: 'VaR', es: 'ES' };

/** Says what the grid follows, and warns of a row that is added under the positions, which the formula would not see. */
export function putBookNotes(layout: Layout, { positions: { sheet, area }, fit }: BookSource): void {
  const under = sheetReference(sheet, { ...area, row: area.row + area.rows, rows: 1 });
  const missed = 'The row under the positions is not in this grid. To add a position, insert a row between two others.';
  const followed = `the positions in ${addressOf(sheet, area)}${fit ? `, the fit in ${fit}` : ''}`;
  layout.putRow(1, 0, [`It follows ${followed} and the yellow cells.`], { role: 'note' });
  layout.putFormula(layout.area(2, 0, 1, 1), `IF(COUNTA(${under})>0,${quoted(missed)},"")`, { role: 'warning' });
}

/** Writes tail risk by horizon, in days, for a book's `terms`. Returns the first row under it. */
export function putTailRisk(
  layout: Layout,
  row: number,
  column: number,
  { positions, options, schedule }: Named<string>,
  horizons: readonly number[],
): number {
  const headings = ['Tail risk, days', ...TAIL_OUTPUTS.map((output) => TAIL_HEADINGS[output])];
  layout.putRow(row, column, headings, { role: 'numberHeading' });
  const shifts1 = reference(layout.putColumn(row + 1, column, horizons, { role: 'input' }));
  TAIL_OUTPUTS.forEach((output, i) => {
    const args = { output: quoted(output), positions, input1: quoted('days'), shifts1, options, schedule };
    const area = layout.area(row + 1, column + 1 + i, horizons.length, 1);
    layout.putFormula(area, callText('JDBOOK', args), { numberFormat: output === 'chance' ? PERCENT : MONEY });
  });
  const notes = ['Value at risk (VaR) and expected shortfall (ES) are losses, at the given confidence.', TAIL_CAVEAT];
  layout.putColumn(row + 1 + horizons.length, column, notes, { role: 'note' });
  return row + 1 + horizons.length + notes.length;
}
