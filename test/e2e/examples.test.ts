import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();
beforeAll(async () => {
  await sandbox.open('Examples');
});

/** Inserts an example, waits until every formula on it has a result, and returns what its cells show. */
async function insert(name) {
  await sandbox.press(`Insert ${name}`);
  await sandbox.pane.getByText(new RegExp(`Written to '?${name}`)).waitFor();
  const cells = await eventually(async () => {
    const [values, formulas] = [await sandbox.values(), await sandbox.formulas()];
    const results = formulas.flatMap((row, down) =>
      row.flatMap((formula, across) => (formula ? [values[down][across]] : [])),
    );
    expect(results.length).toBeGreaterThan(0);
    expect(results).not.toContain('');
    return values;
  }, 240_000);
  expect(cells.flat().filter((text) => text.startsWith('#'))).toEqual([]);
  return cells;
}

const numberOf = (text) => Number(text.replace(/[,%]/g, ''));
const beside = (cells, label) => numberOf(cells.findLast(([name]) => name === label)[1]);

/** The figures under a heading, or under a pair of headings one above the other. */
function column(cells, ...headings) {
  const matches = (row, across) => headings.every((heading, down) => cells[row + down]?.[across] === heading);
  const row = cells.findIndex((line, down) => line.some((_, across) => matches(down, across)));
  const across = cells[row].findIndex((_, index) => matches(row, index));
  return cells.slice(row + headings.length).map((line) => (line[across] === '' ? null : numberOf(line[across])));
}

/** The rows, from 0, where a live column is further than `tolerance` from the printed one. */
function rowsApart(cells, method, tolerance, live = 'Live') {
  const figures = column(cells, method, live);
  return column(cells, method, 'Printed').flatMap((printed, row) =>
    printed === null || Math.abs(figures[row] - printed) <= tolerance ? [] : [row],
  );
}

/** Rounding can move the fourth decimal by one. */
const LAST_DIGIT = 1.01e-4;

test('the first price explains its inputs, and JDINFO agrees with both its prices', async () => {
  const cells = await insert('First price');
  expect(cells.find(([name]) => name === 'lambda')).toContain('Expected jumps a year');
  expect(beside(cells, 'Price')).toBe(beside(cells, 'Lattice price'));
  expect(beside(cells, 'Model price')).toBe(numberOf(cells[3][1]));
});

test('the listed option has the yield of its dividends, and its dates and boundary in Inspect', async () => {
  const cells = await insert('Listed option');
  const paid = 0.6 * (Math.exp((-0.04 * 67) / 365) + Math.exp((-0.04 * 158) / 365));
  expect(numberOf(cells[12][8])).toBeCloseTo((-100 * Math.log(1 - paid / 100) * 365) / 165, 2);
  const [scheduled, flat, earnings] = ['With schedule', 'Flat yield', 'Due to earnings'].map((heading) =>
    column(cells, heading).slice(0, 6),
  );
  // Even without earnings the call in the money is worth more, since it can be exercised before the June dividend.
  expect(scheduled[0] - earnings[0]).toBeGreaterThan(flat[0] + 0.1);
  expect(Math.min(...earnings)).toBeGreaterThan(0.1);

  await sandbox.open('Inspect');
  await sandbox.pane.getByText(/It first pays just before the dividend on 2027-06-11/).waitFor();
  const dates = sandbox.pane.getByRole('group', { name: 'Dates that count' }).getByRole('rowheader');
  expect(await dates.allInnerTexts()).toEqual(['2027-01-28', '2027-03-12', '2027-04-29', '2027-06-11']);
  expect(await sandbox.pane.innerText()).toContain('Rows that are ignored: 1 after expiry.');
  await sandbox.open('Examples');
});

test("in a crash the collar's loss stops near its put's strike, and the calendar spread gains from volatility", async () => {
  const cells = await insert('Crash');
  const [crash, unmoved] = [cells[18], cells[24]].map((row) => row.map(numberOf));
  expect([crash[0], unmoved[0], unmoved[1], unmoved[7]]).toEqual([-30, 0, 0, 0]);
  expect(Math.abs(crash[1] - 1000 * (90 - 100))).toBeLessThan(500);
  expect(unmoved[10]).toBeGreaterThan(unmoved[8]);
  expect(unmoved[8]).toBeGreaterThan(0);
});

test('the grid of puts falls with the spot and rises with volatility', async () => {
  const cells = await insert('Spot by volatility');
  const [calm, wild] = [4, 8].map((across) => cells.slice(5, 18).map((row) => numberOf(row[across])));
  expect(calm[0]).toBe(30);
  expect(calm.slice(1).every((price, row) => price < calm[row])).toBe(true);
  expect(calm.every((price, row) => price < wild[row])).toBe(true);
});

test("the risk table's totals are its Greeks weighted by quantity", async () => {
  const cells = await insert('Risk table');
  const quantities = column(cells, 'quantity').slice(0, 5);
  const deltas = column(cells, 'delta');
  expect(deltas.slice(0, 5).map(Math.sign)).toEqual([-1, -1, 1, 1, -1]);
  expect(deltas[5]).toBeCloseTo(
    quantities.reduce((sum, quantity, row) => sum + quantity * deltas[row], 0),
    1,
  );
});

test('the calibration says that its quotes are synthetic, and finds the sigma behind them', async () => {
  const cells = await insert('Calibration');
  expect(cells[1][0]).toMatch(/synthetic/);
  expect(beside(cells, 'sigma')).toBeCloseTo(0.16, 2);
  expect(beside(cells, 'Max error')).toBeLessThan(0.01);
  const fitted = column(cells, 'Fitted vol');
  expect(column(cells, 'Quoted vol').every((quoted, row) => Math.abs(quoted - fitted[row]) < 0.3)).toBe(true);
});

test("the synthetic chain is matched only by dated jumps, and Inspect shows a JDFIT cell's", async () => {
  const cells = await insert('Synthetic chain');
  const [dated, shared] = cells.filter((row) => row[9] === 'Inside bid/ask').map((row) => numberOf(row[10]));
  expect([dated > 95, shared < 50]).toEqual([true, true]);
  await sandbox.select('K7');
  await sandbox.open('Inspect');
  await sandbox.pane.getByRole('heading', { name: 'Jumps by date' }).waitFor();
  expect(await sandbox.pane.getByRole('group', { name: 'Expiries' }).getByRole('rowheader').count()).toBe(4);
  await sandbox.open('Examples');
});

describe("the paper's tables differ from their live columns only where a misprint is marked", () => {
  const noted = (cells) =>
    cells.slice(9).flatMap((row, index) => (row.some((text) => /printed/.test(text)) ? [index] : []));

  test('Table 2', async () => {
    const cells = await insert('Table 2');
    expect(rowsApart(cells, 'HScut', LAST_DIGIT)).toEqual([13, 17]);
    expect(rowsApart(cells, 'Merton', LAST_DIGIT)).toEqual([1, 6, 7, 8, 9, 10, 11]);
    expect(noted(cells)).toEqual([1, 6, 7, 8, 9, 10, 11, 13, 17]);
  });

  test('Table 3', async () => {
    const cells = await insert('Table 3');
    expect(rowsApart(cells, 'HScut', LAST_DIGIT)).toEqual([]);
    expect(rowsApart(cells, 'Merton', LAST_DIGIT)).toHaveLength(9);
    expect(rowsApart(cells, 'Merton', LAST_DIGIT, 'Misread')).toEqual([]);
  });

  test('Table 4', async () => {
    const cells = await insert('Table 4');
    expect(rowsApart(cells, 'HS', LAST_DIGIT)).toEqual([8]);
    expect(rowsApart(cells, 'HScut', LAST_DIGIT)).toEqual([0, 8]);
    expect(rowsApart(cells, 'Benchmark', 0.011, 'Misread')).toEqual([]);
    expect(noted(cells)).toEqual([0, 8]);
  });

  test('Table 1', async () => {
    const cells = await insert('Table 1');
    expect(rowsApart(cells, 'HScut', LAST_DIGIT)).toEqual([]);
    expect(rowsApart(cells, 'HS', LAST_DIGIT)).toEqual([4]);
    expect(rowsApart(cells, 'Merton', LAST_DIGIT)).toEqual([5]);
    expect(rowsApart(cells, 'Dai', 0.002)).toEqual([]);
    expect(noted(cells)).toEqual([4, 5]);
  });
});

test("the comparison gives every method's error and time for the selected contract", async () => {
  await sandbox.select('P14');
  await sandbox.pane.getByText("European put in 'Table 1'!P14").waitFor();
  await sandbox.press('Compare the methods');
  await sandbox.pane.getByText('The model price is 6.6960').waitFor();
  const rows = await eventually(async () => {
    const texts = await sandbox.pane.locator('tbody tr').allInnerTexts();
    expect(texts.join()).not.toContain('…');
    return texts.map((text) => text.split('\t'));
  });
  const finest = rows.filter(([, steps]) => steps === '200');
  expect(finest.map(([method]) => method)).toEqual(['hscut', 'hs', 'dai', 'amin', 'markov']);
  expect(finest[0][2]).toBe('6.6982');
  for (const [, , price, error, time] of finest) {
    expect(Number(error)).toBeCloseTo(Number(price) - 6.695953, 3);
    expect(time).toMatch(/\d m?s$/);
  }
  expect(sandbox.faults).toEqual([]);
});
