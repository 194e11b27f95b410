import { describeChain } from '../../../src/functions/reading/chain/read-chain';
import { Clock } from '../../../src/functions/reading/clock';
import { finish } from '../../../src/pricing/work';
import { readChain } from '../../support/readers';
import { LAYOUTS, QUOTES } from './chain-layouts';
import { asOpened, asText } from './layout-cells';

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
  const { today, quoted } = readChain(asText(LAYOUTS.Cboe));
  expect([today, quoted?.local]).toEqual([46483, 46483 + 16.25 / 24]);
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

describe('the expiry', () => {
  const [JUNE, EIGHT] = [46556, 46556 + 8 / 24];
  const BTC = 'BTC-18JUN27-90000-C';
  const expiries = (text, options = {}) =>
    readChain(asOpened(text.split(';')), { today: 46435, ...options }).quotes.map(({ T }) => T);

  test.each([
    [`Name|expiry_datetime|time_to_maturity|Last;${BTC}|2027-06-18T08:00:00+00:00|0.33|1`, [EIGHT]],
    [`Name|expiration_ts|Last;${BTC}|${(EIGHT - 25569) * 864e5}|1`, [EIGHT]],
    ['K|Expiry|Expiration time|IV;100|2027-06-18|2027-06-18 08:00|0.2', [EIGHT]],
    ['K|Expiry|Expiry time|IV;100|2027-06-18|08:00|0.2', [EIGHT]],
    [`Name|Expiry time|Last;${BTC}|${8 / 24}|1`, [EIGHT]],
    [`Name|Delivery|Last;${BTC}|2027-06-18 08:00|1;BTC-19JUN27-90000-C|2027-06-19 08:00|1`, [EIGHT, EIGHT + 1]],
    ['Name|Expiry|Last;BTC-7JUN27-90000-C|07/06/2027 08:00|1', [EIGHT - 11]],
    [`Name|Stamp|Last;${BTC}|2027-06-18 02:15|1`, [JUNE]],
    ['Symbol|Expiry|Last;XYZ270619C00100000|2027-06-18|1', [JUNE]],
    ['Symbol|Expiry|Last;XYZ270618C00100000|2027-06-01|1', [JUNE]],
    ['Symbol|Expiry|Last;XYZ270607C00100000|2027-07-06|1', [JUNE - 11]],
    ['K|dtExpiry|dtTrade|IV;100|2027-06-18|2027-02-17|0.2', [JUNE]],
    ['K|Laufzeitende|IV;100|2027-06-18|0.2', [JUNE]],
    ['K|Date|IV;100|2027-06-18|0.2', [JUNE]],
    ['K|Expiry|Date|IV;100|2027-02-17|2027-06-18|0.2', [JUNE]],
    ['K|Expiry|Last|IV;100|Weekly|2027-06-18|0.2', [JUNE]],
    ['K|Earnings|IV;100|2027-06-18|0.2', [undefined]],
    ['K|DTE|IV;100|2027-06-18|0.2', [JUNE]],
    ['K|Stamp|IV;100|2027-02-19|0.2', [undefined]],
    ['K|Level|IV;47000|47100|0.2', [undefined]],
    ['K|IV;Expiry: 2027-06-18 08:00;100|0.2;Expires on July 2, 2027, as of 2027-02-17;100|0.2', [EIGHT, 46570]],
    ['行权价|隐含波动率;2027年06月(到期日2027-06-18，剩余121天);100|0.2;2027年7月2日到期;100|0.2', [JUNE, 46570]],
  ])('of %s', (text, expected) => {
    expect(expiries(text)).toEqual(expected.map((T) => (T ? expect.closeTo(T, 6) : T)));
  });

  test('is the later of two columns of dates where today is not known, and is left to the option expiry', () => {
    const text = 'K|A|B|IV;100|2027-02-17|2027-06-18|0.2';
    expect(expiries(text, { today: undefined })).toEqual([JUNE]);
    expect(expiries(text, { expiry: 46570 })).toEqual([undefined]);
  });

  test('is put on the clocks of the formula', () => {
    const clock = new Clock();
    clock.place('today', { local: 46435, zone: 'America/New_York' });
    expect(expiries(`Name|Expiry|Last;${BTC}|2027-06-18T08:00Z|1`, { clock })[0]).toBeCloseTo(JUNE + 4 / 24, 6);
  });

  test.each([
    ['Symbol|Expiry|Last;XYZ270618C00100000|2027-06-25|1', /^Row 2 .*2027-06-25 in column 2.*2027-06-18 in its symbol/],
    ['K|Expiry|Maturity|IV;100|2027-06-15|2027-06-17|0.2', /^Row 2 .*column 2.*column 3/],
    ['K|Laufzeitende|IV;100|6/7/2027|0.2', /^Row 2 .*could mean/],
    ['K|IV;June 18, 2027;100|0.2;Expiry Sep 27;100|0.2', /Row 4 .*no clear date/],
  ])('of %s is refused', (text, message) => expect(() => expiries(text)).toThrow(message));
});

test.each([
  'Feb 17 2027|Bid|99.9|Ask|100.1|Size|3x4',
  'Strike: 100|Bid: 1|Ask: 2',
  'Strike|All|Price',
  'Strike|5|Spot|100',
])('the title %s is no header', (title) => {
  const [quote] = read(`${title};;Calls|Last|Net|Bid|Ask|Vol|Open int;XYZ270618C00100000|3|0.1|1|2|7|9`);
  expect(quote).toMatchObject({ K: 100, bid: 1, ask: 2 });
});

test('a column of Call and Put is the type under any header', () => {
  expect(read('Strike|Last|IV|Type;90|1|Put|0.2;110|2|Call|0.2').map(({ type }) => type)).toEqual(['put', 'call']);
});

/** Each choice is the place of a remedy among those that the next refusal suggests. */
test.each([
  ['Strike|Bid|Ask;100|1|2', [1], [{ type: 'put', bid: 1, ask: 2 }]],
  ['Strike|Expiry|IV;100|73|3.5', [0, 1], [{ T: 0.2, volatility: 0.035 }]],
  [
    'IV|Strike|IV;3|100|4',
    [1],
    [
      { type: 'call', volatility: 0.03 },
      { type: 'put', volatility: 0.04 },
    ],
  ],
  [
    'Strike|Type|Bid|Ask|Bid|Ask;100|P|1|2|3|4;100|C|1|2|3|4',
    [0],
    [
      { bid: 1, ask: 2 },
      { bid: 1, ask: 2 },
    ],
  ],
  [
    'Strike|Bid|Ask|Bid|Ask;100|3|4|2|5',
    [1],
    [
      { type: 'call', bid: 3, ask: 4 },
      { type: 'put', bid: 2, ask: 5 },
    ],
  ],
  ['Strike|Bid|Ask|Bid|Ask;100|3|4|2|5', [0, 1], [{ type: 'put', bid: 3, ask: 4 }]],
  ['K|Strike|Type|Last;100|105|P|1', [0], [{ K: 100 }]],
  ['Date|Strike|IV;2027-04-05|100|0.2;2027-04-06|100|0.2', [0], [{ T: 46482 }, { T: 46483 }]],
  ['Ticker|Strike|IV;BRK.B|100|0.2;BRKB|105|0.2', [0], [{ K: 100 }, { K: 105 }]],
  ['Symbol|Expiry|Last;XYZ270618C00100000|2027-06-25|1', [0], [{ T: 46556 }]],
])('the remedies for %s work', (text, choices, quotes) => {
  const taken: string[] = [];
  for (const choice of choices) {
    const { chain } = finish(describeChain(asOpened(text.split(';')), { columns: taken.join(', ') }));
    taken.push([...String(chain).matchAll(/"columns=([^"]*)"/g)][choice][1]);
  }
  expect(read(text, taken.join(', '))).toMatchObject(quotes);
});

test.each([
  'Date|Expiry|Strike|IV;2027-04-05|2027-06-18|100|0.2;2027-04-06|2027-06-18|100|0.2',
  'Symbol|Last;GOOG270618C00100000|1;GOOGL270618C00100000|1',
  'Volume|Type|Bid|Ask;7|P|1|2',
  'Strike|Type|Bid|Volume;100|P|1|7',
])('no column is suggested for %s, where it would be a guess', (text) => {
  expect(() => read(text)).toThrow(/^(?!.*columns=\d)/);
});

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
  expect(finish(describeChain(asOpened(['Basis|Call bid|Volume', '100|1|7']))).columns).toEqual([
    { header: 'Basis', role: 'ignore', example: 100 },
    { header: 'Call bid', role: 'bid', side: 'call', example: 1 },
    { header: 'Volume', role: 'ignore', example: 7 },
  ]);
});
