import { pricesOf, simulatedReturns, STOCK, weekdays } from '../support/histories';
import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();

/** Two years without jumps but for one fall of 15%, on 2015-05-25, newest first. */
function historyText() {
  const returns = simulatedReturns(1, 500, { ...STOCK, lambda: 0 }).with(99, Math.log(0.85));
  const dates = weekdays(501).map((serial) => new Date((serial - 25_569) * 864e5).toISOString().slice(0, 10));
  const rows = pricesOf(returns).map((price, i) => `${dates[i]},XYZ,${price.toFixed(4)}`);
  return ['Date,Symbol,Close', ...rows.reverse()].join('\n');
}

const says = (text) =>
  eventually(async () => expect(await sandbox.pane.getByRole('tabpanel').innerText()).toMatch(text));

test('an opened history is estimated, written to a sheet, and carried on to a grid', async () => {
  await sandbox.openFile('prices.csv', historyText());
  await eventually(async () => expect(await sandbox.shown('C1')).toBe('Close'));
  await sandbox.select('B5');
  await sandbox.open('Fit');
  await says(/From 2015-01-05 to 2016-12-05: 501 prices, in column 3 \("Close"\)/);
  await says(/2015-05-25\s+-15\.0%\s+over 99\.9%/);

  await sandbox.pane.getByLabel('Hold lambda at').fill('2');
  await says(/lambda \(jumps a year\)\s+2\s+held/);
  await sandbox.write('Write to a sheet');
  await eventually(async () => {
    const cells = await sandbox.values('A1:F25');
    expect(cells[7].slice(3, 5)).toEqual(['lambda', '2.0000']);
    expect(Number(cells[6][4])).toBeCloseTo(STOCK.sigma, 1);
    expect(Number(cells.find(([label]) => label === 'Price')[1])).toBeGreaterThan(0);
  });

  await sandbox.press('Start a grid');
  await says(/from the history in prices!/);
  expect(sandbox.faults).toEqual([]);
});
