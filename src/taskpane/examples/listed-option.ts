import { readDate } from '../../functions/reading/dates';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import { reference } from '../../workbook/address';
import { FOUR_DECIMALS, PERCENT } from '../../workbook/appearance';
import { callText, quoted, type Named } from '../../workbook/call';
import { putArguments, putInputColumns } from '../../workbook/input-block';
import type { Design } from '../../workbook/layout';
import { putSchedule } from '../../workbook/schedule-block';

const date = (text: string) => readDate('date', text);

const TODAY = date('2027-01-04');
const MARKET = { S: 100, r: 0.04, sigma: 0.22, lambda: 0.5, gamma: -0.1, delta: 0.12, T: date('2027-06-18') };

const SCHEDULE: ScheduleRow[] = [
  { when: date('2027-01-28'), value: 0.06, kind: 'earnings' },
  { when: date('2027-03-12'), value: 0.6, kind: 'dividend' },
  { when: date('2027-04-29'), value: 0.06, kind: 'earnings' },
  { when: date('2027-06-11'), value: 0.6, kind: 'dividend' },
  { when: date('2027-09-10'), value: 0.6, kind: 'dividend' },
];

const CONTRACTS = { type: ['call', 'call', 'call', 'put', 'put', 'put'], K: [80, 100, 120, 80, 100, 120] };

const HEADING_ROW = 4;
const SCHEDULE_ROW = 15;
const CONTRACT_COLUMN = 4;

export const LISTED_OPTION: Design = {
  name: 'Listed option',
  columnWidths: [11, 11, 10, 2, 6, 6, 14, 11, 11, 16],
  draw(layout) {
    layout.putTitle(
      'American options on a dividend payer, over earnings',
      'The company is made up. Change a yellow cell, or select a price to see its dates and its exercise boundary.',
      'A flat yield can match the forward, but not when the cash is paid, and it knows nothing of earnings.',
    );
    const market = putArguments(layout, HEADING_ROW, { style: 'american', ...MARKET }, [['today', TODAY]]);
    const { table, kinds } = putSchedule(layout, SCHEDULE_ROW, 0, SCHEDULE);
    const args = { ...market, ...putInputColumns(layout, HEADING_ROW, CONTRACT_COLUMN, CONTRACTS) };

    // A European call struck at next to nothing is worth the share less the dividends before expiry.
    const share = callText('JDCALL', { ...market, K: `${market.S}/1E9`, style: undefined, schedule: table });
    const today = reference(layout.area(HEADING_ROW + Object.keys(MARKET).length + 2, 1, 1, 1));
    const yieldRow = HEADING_ROW + CONTRACTS.K.length + 2;
    layout.putRow(yieldRow, CONTRACT_COLUMN, ['Flat yield with the same forward']);
    const yieldCell = layout.area(yieldRow, CONTRACT_COLUMN + 4, 1, 1);
    layout.putFormula(yieldCell, `LN(${market.S}/${share})*365/(${market.T}-${today})`, { numberFormat: PERCENT });

    let column = CONTRACT_COLUMN + Object.keys(CONTRACTS).length;
    function putResults(heading: string, formula: string) {
      layout.putRow(HEADING_ROW, column, [heading], { role: 'numberHeading' });
      const cells = layout.area(HEADING_ROW + 1, column++, CONTRACTS.K.length, 1);
      return layout.putFormula(cells, formula, { numberFormat: FOUR_DECIMALS });
    }
    const price = (change: Named<string>) => callText('JDPRICE', { ...args, ...change });
    const scheduled = putResults('With schedule', price({ schedule: table }));
    const flat = putResults('Flat yield', price({ q: reference(yieldCell) }));
    putResults('Difference', `${reference(scheduled)}-${reference(flat)}`);
    const dividendsOnly = price({ schedule: `FILTER(${table},${kinds}<>${quoted('earnings')})` });
    putResults('Due to earnings', `${reference(scheduled)}-${dividendsOnly}`);
    return scheduled;
  },
};
