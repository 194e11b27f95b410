import { chainColumns } from '../../../src/functions/reading/chain/read-chain';
import { finish } from '../../../src/pricing/work';
import { readChain } from '../../support/readers';
import { LAYOUTS, QUOTES } from './chain-layouts';

function asText(lines) {
  const rows = lines.map((line) => line.split('|'));
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, i) => row[i] ?? ''));
}

/** As desktop Excel passes it once opened: numbers, date serials, and 0 for a blank. */
const asOpened = (lines) =>
  asText(lines).map((row) =>
    row.map((cell) =>
      /^\d{4}-\d\d-\d\d$/.test(cell) ? Date.parse(cell) / 864e5 + 25569 : isNaN(+cell) ? cell : +cell,
    ),
  );

const described = (quotes) => quotes.map(({ type, K, T, bid, ask }) => [T, K, type, bid, ask].join(' ')).sort();
const EXPECTED = described(QUOTES.map((quote) => ({ ...quote, T: quote.serial })));
const read = (text, columns?) => readChain(asOpened(text.split(';')), { columns }).quotes;

test.each(Object.entries(LAYOUTS))('%s is read as text and as opened', (_, lines) => {
  expect(described(readChain(asText(lines)).quotes)).toEqual(EXPECTED);
  expect(described(readChain(asOpened(lines)).quotes)).toEqual(EXPECTED);
});

test('a table that names no type has the one that its prices show', () => {
  const table = (price) => ['Strike|Price', ...Array.from({ length: 30 }, (_, i) => `${80 + i}|${price(i)}`)].join(';');
  expect(read(table((i) => (i === 7 ? 50 : 40 - i)))[0].type).toBe('call');
  expect(read(table((i) => 1 + i))[0].type).toBe('put');
  expect(() => read(table((i) => 30 - Math.abs(i - 26)))).toThrow(/has no type/);
});

test('the spot and the day are offered where the table has them', () => {
  expect(readChain(asText(LAYOUTS.ORATS))).toMatchObject({ spot: 100.1, today: 46483 });
  expect(readChain(asText(LAYOUTS.Cboe)).today).toBe(46483);
});

test.each([
  ['Strike|Days|Implied vol;100|73|0.25', { K: 100, T: 0.2, volatility: 0.25 }],
  ['K|T|IV;100|0.2|25', { T: 0.2, volatility: 0.25 }],
  ['Strike|Maturity|Vol;100|146|25.5', { T: 0.4, volatility: 0.255 }],
  ['Strike|Tenor|Volatility (%);100|3M|4', { T: 0.25, volatility: 0.04 }],
  ['Strike|Years|Days|IV;100|0.3|73|25%', { T: 0.2, volatility: 0.25 }],
  ['Strike|Type|Last|Mark|Vol;100|P|1|2|300', { type: 'put', price: 2, T: undefined, volatility: undefined }],
  ['Strike (pts)|Days until expiration|IV;100|73|0.2', { K: 100, T: 0.2 }],
  ['K|Time to maturity (yrs)|IV;100|7|0.2', { T: 7 }],
  ['K|Type|P;100|call|1;100|put|2', { type: 'call', price: 1 }],
  ['K|Maturity (months)|IV;100|3|0.2', { T: 0.25 }],
  ['K|dte|IV;100|0.1|0.2;100|0.3|0.2;100|0.6|0.2', { T: 0.1 }],
  ['K|dte|IV;100|0.73|0.2;100|1|0.2', { T: 0.002 }],
  ['K|Type|Settle|Last trade date;100|P|2|2027-01-05', { price: 2, lastTrade: undefined }],
  ['K|Type|Last|Last trade date;100|P|2|2027-01-05', { lastTrade: 46392 }],
  ['K|Type|Settle|Last;100|P|-|2', { price: 2 }],
  ['K|Type|Price|Last;90|P|100.1|1;95|P|100.2|2;100|P|100.1|3;105|P|100|6', { price: 1 }],
  ['K|Exercise|Type|Last;100|American|P|2', { K: 100 }],
  ['Puts|Strike|Bid|Ask;|100|1|2', { type: 'put', bid: 1 }],
  ['Strike|Type|Last;|52000;52100|P|900;52200|P|950', { K: 52100, T: undefined }],
  ['Strike|Call|Put;100|1|2', { type: 'call', price: 1 }],
  ['Strike|Bid|Ask;100C|1|2', { type: 'call', K: 100 }],
  ['Strike|Type|Bid|Ask;100|P|-|N/A;105|P|1|2', { row: 2, bid: undefined, ask: undefined }],
  ['Strike|Type|Bid|Ask;20,050|P|1|2,401.15', { K: 20050, ask: 2401.15 }],
  ['Symbol|Expiry|Bid|Ask;XYZ270607C00100000|6/7/2027|1|2', { T: 46545 }],
  ['Symbol|Bid|Ask;SPX270618C05000000|1|2;SPXW270618C05000000|1|2', { K: 5000 }],
  ['Quotes of 6 April 2027;Strike|Type|Last;100|P|1', { T: undefined }],
  ['2027-04-06;Strike|Type|Last;100|P|1', { T: undefined }],
])('%s', (text, first) => expect(read(text)[0]).toMatchObject(first));

test.each([
  ['Type|Bid|Ask;P|1|2', /no column of strikes/],
  ['Strike|Type|Volume;100|P|1', /no column of bids and asks, prices or implied volatilities/],
  ['Strike|1M|3M;100|20|21', /grid with a column for each expiry/],
  ['Strike|Call/Put|Last;100|1|2;100|0|2', /has no type/],
  ['Strike|Type|Bid;100|P|1', /no column of asks to go with column 3 \("Bid"\)/],
  ['Strike|Bid|Ask;100|1|2', /Row 2 of the chain has no type.*"columns=2 call bid"/],
  ['Strike|Type|Bid|Ask|Bid|Ask;100|P|1|2|3|4;100|C|1|2|3|4', /Both column 3 \("Bid"\) and column 5/],
  ['Strike|Bid1|Ask1|Bid2|Ask2;100|3|4|2|5;105|2|3|1|4', /Both column 2/],
  ['Strike|Expiry|IV;100|30|0.2', /could be days or years.*"columns=2 days"/],
  ['Strike|Days|IV;100|30|3.5', /fractions or percentages/],
  ['Strike|Expiry|IV;100|6/7/2027|0.2', /^Row 2 of the chain: In column 2 \("Expiry"\), .*could mean/],
  ['Strike|Expiry|IV;100|202706|0.2', /date with its day/],
  ['Strike|Type|Bid|Ask;100|P|1|2;abc|P|1|2', /^Row 3 .*"abc"/],
  ["Strike|Type|Bid|Ask;110|P|1'165|1'170", /^Row 2 .*32nds/],
  ['Strike|Type|Bid|Ask;100|P|1|2;100|C|1|2;100|X|1|2', /^Row 4 .*"X"/],
  ['Symbol|Strike|Last;XYZ270618C00100000|105|1', /its symbol says 100/],
  ['Symbol|Type|Last;XYZ270618C00100000|put|1', /its symbol is a call's/],
  ['Symbol|Last;GOOG270618C00100000|1;GOOGL270618C00100000|1', /mixes underlyings.*"GOOG" and "GOOGL"/],
  ['Ticker|Strike|IV;ABC|100|0.2;XYZ|105|0.2', /mixes underlyings: column 1/],
  ['Date|Strike|IV;2027-04-05|100|0.2;2027-04-06|100|0.2', /several days.*"columns=1 expiry"/],
  ['Strike|Type|Last;100|P|1;105|P|2;Strike|Type|Last;100|P|3;105|P|4', /Rows 2 and 5 .*the same option/],
  ['Strike|Type|Last', /no quotes/],
  ['Strike,Type,Last;100,P,1', /Row 2 of the chain is all in one cell.*Text to Columns/],
])('%s is refused', (text, message) => expect(() => read(text)).toThrow(message));

describe('the option columns', () => {
  test.each([
    ['Strike|Expiry|IV;100|73|0.2', '2 days', { T: 0.2 }],
    ['Strike|Days|IV;100|73|3.5', '3 volatility', { volatility: 3.5 }],
    ['Strike|Days|IV;100|73|3.5', '3 volatility%', { volatility: 0.035 }],
    ['Strike|Bid|Ask;100|1|2', '2 Put bid', { type: 'put', bid: 1, ask: 2 }],
    ['Prix|Sens|Achat|Vente;100000|P|1|2', '1 strike/1000, 2 type, 3 bid, 4 ask', { row: 2, K: 100, ask: 2 }],
    ['100|1|2;105|2|3', '1 strike, 2 call price, 3 put price', { row: 1, type: 'call', price: 1 }],
    ['Strike|Type|Bid|Ask|IV;100|P|1|2|0.2', '3 ignore, 4 ignore', { bid: undefined, volatility: 0.2 }],
  ])('corrects %s with %s', (text, columns, first) => expect(read(text, columns)[0]).toMatchObject(first));

  test.each([
    ['strike', /Give the number of a column/],
    ['1 colour', /The meanings are strike/],
    ['4 strike', /The chain has 3 columns/],
    ['1 bid, 1 ask', /column 1 twice/],
  ])('%s is refused', (columns, message) => expect(() => read('K|T|IV;100|1|0.2', columns)).toThrow(message));
});

test('the columns are described even where the chain is refused', () => {
  expect(finish(chainColumns(asOpened(['Basis|Call bid|Volume', '100|1|7'])))).toEqual([
    { header: 'Basis', role: 'ignore', example: 100 },
    { header: 'Call bid', role: 'bid', side: 'call', example: 1 },
    { header: 'Volume', role: 'ignore', example: 7 },
  ]);
});
