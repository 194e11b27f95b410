import { info, price } from '../../../src/library';
import { PAPER_PRICES, PAPER_PUT } from '../../support/paper-market';
// The HScut column of Tables 1 to 4, with its four misprints corrected.
import tables from './fixtures/paper-tables.json';

test.each(tables)('Table $table is $price', ({ input, price: printed }) => {
  expect(Math.abs(price(input as never) - printed)).toBeLessThan(1e-4);
});

test("the American put in the paper's market is 7.0270", () => {
  expect(price({ ...PAPER_PUT, n: 400, style: 'american' })).toBeCloseTo(PAPER_PRICES.lattice.american, 5);
});

test('at ε = 1/n the numeric rule keeps 13 levels where the closed form keeps 95', () => {
  expect(info({ ...PAPER_PUT, n: 400, style: 'american', options: { eps: 1 / 400 } })).toMatchObject({
    cut: { upper: 13, lower: 13 },
    theoremCut: { upper: 95, lower: 95 },
  });
});

test("Dai's method gives its column of Table 1", () => {
  for (const [K, printed] of [
    [30, 2.6209],
    [40, 6.6976],
    [50, 12.5243],
  ]) {
    expect(Math.abs(price({ ...PAPER_PUT, K, n: 400, options: { method: 'dai' } }) - printed)).toBeLessThan(1e-3);
  }
});
