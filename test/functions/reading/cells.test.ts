import { cellReader, columnReader } from '../../../src/functions/reading/column';
import { isBlank, isMissing, readCell } from '../../../src/functions/reading/cells';
import { readOptions } from '../../../src/functions/reading/options';

test.each([
  ['5%', 0.05],
  ['7.1 %', 0.071],
  ['5,125%', 0.05125],
  [' 0.05\u00a0', 0.05],
  ['0,05', 0.05],
  ['0,125', 0.125],
  ['.5', 0.5],
  ['5.', 5],
  ['+2', 2],
  ['1E-6', 1e-6],
  ['1,5e2', 150],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1 234,5', 1234.5],
  ['1\u202f000', 1000],
  ["1'000.25", 1000.25],
  ['1’000’000', 1e6],
  ['1,000,000', 1e6],
  ['1234,567', 1234.567],
  ['12,34,567', 1234567],
  ['1,25,050.50', 125050.5],
  ['７.０２７５', 7.0275],
  ['١٢٫٥', 12.5],
  ['\ufeff\u200e1\u200b2.5\u2060\u202c', 12.5],
  ['(5%)', -0.05],
  ['(5)%', -0.05],
  ['($1,250.50)', -1250.5],
  ['$ (0.05)', -0.05],
  ['25bp', 0.0025],
  ['-12.5 bps', -0.00125],
  ['$40', 40],
  ['-$40', -40],
  ['$-40', -40],
  ['40,50 €', 40.5],
  ['₹1,250.50', 1250.5],
  ['Rs. 500', 500],
  ['HK$40', 40],
  ['R$ 40,5', 40.5],
  ['USD 1,250.50', 1250.5],
  ['$40 cad', 40],
  ['250GBp', 250],
  ['40,50 zł', 40.5],
  ['40 kr.', 40],
])('%j is %d', (text, expected) => expect(readCell('S', text)).toBe(expected));

test.each([...'‐‑‒–—―−﹣－﹘⁻₋˗➖'])('%j is a minus', (dash) => expect(readCell('r', `${dash}0.5`)).toBe(-0.5));

test.each(
  ['abc', '1,2,3', '1.2.3', '0x10', '5%%', '1/2', '(-5)', '(5', '1 2', '--1', 'Infinity', '%', '2026-12-20'].concat([
    ...['5²', '5k', '5M', '50¢', '$5%', 'ABC 5', '〜5', '5-', '110 16/32', '110:16', '1,23,45', '%5%'],
  ]),
)('%j is no number', (text) => expect(() => readCell('S', text)).toThrow(`S is "${text}". It must be a number`));

test.each([
  ['S', '1,000', 'It could mean 1000 or 1.'],
  ['K', '1.250', 'It could mean 1250 or 1.25.'],
  ['r', '1,000bp', 'It could mean 1000 or 1.'],
  ['S', "110'165", 'It could mean 110165, or a price in 32nds'],
  ['K', '110’165', 'It could mean 110165, or a price in 32nds'],
  ['price', '110-16', 'a price in 32nds'],
  ['price', "0'45", 'a price in 32nds or 64ths'],
  ['r', '\u00ad0.5', 'may be a minus'],
])('%s of %j has two readings', (name, text, message) => expect(() => readCell(name, text)).toThrow(message));

test('a point before three digits is a decimal point where thousands make no sense', () => {
  expect(readCell('T', '1.250')).toBe(1.25);
});

test.each([
  [['800.000', '1000.000'], 800],
  [['800.000', '1.000,50'], 800000],
  [['1,250', '2,506.10'], 1250],
  [['1,250', '0,5'], 1.25],
])('the column %j settles its first cell as %d', (cells, expected) => {
  expect(columnReader('K', cells)(cells[0])).toBe(expected);
});

test('no column settles a price in 32nds, since decimal prices may stand beside it', () => {
  expect(() => columnReader('S', ["110'165", '110.25'])("110'165")).toThrow('32nds');
});

test('a column with both decimal marks settles nothing, and nor does a grid', () => {
  expect(() => columnReader('K', ['1,250', '0,5', '0.5'])('1,250')).toThrow('could mean');
  expect(() => cellReader('K', [['1,250'], ['0.5']])('1,250')).toThrow('could mean');
});

test.each([
  ['type', 'CE', 'call'],
  ['type', ' p\u200be ', 'put'],
  ['style', 'Berm.', 'bermudan'],
  ['style', 'ＡＭ', 'american'],
  ['greek', 'jump‑vol', 'jumpvol'],
  ['output', 'P&L', 'pnl'],
  ['input1', 's', 'S'],
  ['style', 'asian', 'asian'],
  ['style', 'constructor', 'constructor'],
])('%s of %j is %s', (name, text, word) => expect(readCell(name, text)).toBe(word));

test.each([
  ['n', 'american', /style.*comma is missing/],
  ['q', 'american', /comma too many/],
  ['style', 'mean=log', /belongs in options.*comma is missing/],
  ['S', 'put', /JDPRICE takes a type/],
  ['price', 'abc', /such as 1\.25\.$/],
  ['r', 'abc', /such as 0\.05 or 5%/],
  ['T', 'abc', /half a year, or a date/],
])('the message for %s of %j fits the argument', (name, text, message) => {
  expect(() => readCell(name, text)).toThrow(message);
});

test('missing quotes are told from bad ones', () => {
  const missing = [null, '', ' ', '-', '--', '—', 'N/A', 'n.a.', 'NaN', '$ -', '#N/A', '#N/A N/A', { code: '#N/A' }];
  expect(missing.filter((cell) => !isMissing(cell))).toEqual([]);
  expect([0, '0', 'abc', '-1', '#REF!', { code: '#DIV/0!' }, true].filter(isMissing)).toEqual([]);
  expect(isBlank('\u200b\u00a0')).toBe(true);
});

describe('options', () => {
  const known = ['mean', 'c', 'today', 'expiry', 'maxsigma', 'curves', 'sigma', 'yield', 'columns'];

  test.each([
    ['today=Jun 18, 2027; mean=log', { today: 46556, mean: 'log' }],
    ['today=Jun 18, 2027, mean = LOG,', { today: 46556, mean: 'log' }],
    ['today: 2027-06-18 18:00 expiry=2027-06-19T12:00Z', { today: 46556.75, zone: 'UTC', expiry: 46557.5 }],
    ['today=46376,5, c=0,9', { today: 46376.5, c: 0.9 }],
    ['\u200bmaxsigma＝1000%；curves=Shift', { maxsigma: 10, curves: 'shift' }],
    ['sigma=Flat, yield=GIVEN', { sigma: 'flat', yield: 'given' }],
    ['columns=2 strike, 5 call bid, mean=log', { columns: '2 strike, 5 call bid', mean: 'log' }],
    [', '.repeat(900), {}],
  ])('%#: %j', (text, expected) => expect(readOptions([[text]], known)).toEqual(expected));

  test('sigma is a number where it can be held fixed', () => {
    expect(readOptions([['sigma=20%']], ['sigma'])).toEqual({ sigma: 0.2 });
    expect(() => readOptions([['sigma=flat']], ['sigma'])).toThrow('It must be a number');
  });

  test('text past the limit is refused with the limit', () => {
    expect(() => readOptions([[', '.repeat(16_000)]], known)).toThrow('32000 characters. The limit is 2000.');
    expect(() => readCell('S', '1'.repeat(2001))).toThrow('The limit is 2000.');
  });
});
