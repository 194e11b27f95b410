import { readHistory } from '../../../src/functions/reading/history/read-history';
import { finish } from '../../../src/pricing/work';
import { pricesOf, simulatedReturns, weekdays } from '../../support/histories';

const PRICES = pricesOf(simulatedReturns(1, 69), 1500).map((price) => Number(price.toFixed(2)));

/** Each day's parts, for a layout to write in its own way. */
const DAYS = weekdays(PRICES.length).map((serial, i) => {
  const time = (serial - 25_569) * 864e5;
  const iso = new Date(time).toISOString().slice(0, 10);
  const [y, m, d] = iso.split('-');
  const p = PRICES[i];
  const grouped = p.toLocaleString('en-US', { minimumFractionDigits: 2 });
  // Another price of the day, which must not be taken for the close.
  const o = (p * (1.01 + (i % 3) / 100)).toFixed(2);
  return { i, serial, time, iso, y, m, d, p, o, grouped, month: new Date(time).toUTCString().slice(8, 11) };
});

const oldestFirst = (line) => DAYS.map(line);
const newestFirst = (line) => DAYS.map(line).reverse();

const LAYOUTS = {
  Yahoo: [
    'Date|Open|High|Low|Close|Adj Close|Volume',
    '2015-01-02|null|null|null|null|null|null',
    ...oldestFirst(({ iso, o, p }) => `${iso}|${o}|${o}|${o}|${o}|${p}|45000`),
  ],
  "Yahoo's page": [
    'Date|Open|Close Close price adjusted for splits.|Adj Close Adjusted close price adjusted for splits and dividend',
    'Feb 5, 2015|0.47 Dividend',
    ...newestFirst(({ month, d, y, o, grouped }) => `${month} ${+d}, ${y}|${o}|${o}|${grouped}`),
    'Jan 5, 2015|||7:1 Stock Splits',
    '*Close price adjusted for splits.',
  ],
  yfinance: [
    'Price|Close|High|Low|Open|Volume',
    'Ticker|LOW|LOW|LOW|LOW|LOW',
    '',
    'Date',
    ...oldestFirst(({ iso, o, p }) => `${iso} 00:00:00-05:00|${p}|${o}|${o}|${o}|100`),
  ],
  Nasdaq: [
    'Date| Close/Last| Volume| Open',
    ...newestFirst(({ m, d, y, o, p }) => `${+m}/${+d}/${y}|$${p} |100|$${o} `),
  ],
  'Investing.com': [
    'Date|Price|Open|Vol.|Change %',
    ...newestFirst(({ m, d, y, o, grouped }) => `${d}/${m}/${y}|${grouped}|${o}|1.2M|0.5%`),
    'Highest: 1,900.00|Lowest: 1,200.00',
  ],
  FRED: ['observation_date|SP500', '2015-01-01|', '2015-01-02|.', ...oldestFirst(({ iso, p }) => `${iso}|${p}`)],
  'Stooq in bulk': [
    '<TICKER>|<PER>|<DATE>|<TIME>|<OPEN>|<CLOSE>|<VOL>|<OPENINT>',
    ...oldestFirst(({ y, m, d, o, p }) => `XYZ.US|D|${y}${m}${d}|000000|${o}|${p}|100|0`),
  ],
  'Stooq in Polish': ['Data|Otwarcie|Zamkniecie|Wolumen', ...oldestFirst(({ iso, o, p }) => `${iso}|${o}|${p}|100`)],
  'Alpha Vantage': [
    'timestamp|open|close|adjusted_close|volume|dividend_amount|split_coefficient',
    ...newestFirst(({ iso, o, p }) => `${iso}|${o}|${o}|${p}|100|0.0000|1.0`),
  ],
  Binance: [
    'open_time|open|close|volume|close_time|quote_volume',
    ...oldestFirst(({ time, o, p }) => `${time}|${o}|${p}|3.5|${time + 86_399_999}|9`),
  ],
  CoinGecko: [
    'snapped_at|price|market_cap|total_volume',
    ...oldestFirst(({ iso, p }) => `${iso} 00:00:00 UTC|${p}|${1e6 * p}|7`),
  ],
  CryptoDataDownload: [
    'https://www.CryptoDataDownload.com',
    'unix|date|symbol|open|close|Volume BTC',
    ...newestFirst(({ time, iso, o, p }) => `${time / 1000}|${iso} 00:00:00|BTC/USD|${o}|${p}|1`),
  ],
  NSE: [
    'Date|Symbol|Series|Prev Close|Last|Close|VWAP',
    ...oldestFirst(({ d, month, y, o, p }) => `${d}-${month}-${y}|XYZ|EQ|${o}|${o}|${p}|${o}`),
  ],
  Tushare: [
    'ts_code|trade_date|open|close|pre_close|pct_chg|vol|amount',
    ...newestFirst(({ y, m, d, o, p }) => `600000.SH|${y}${m}${d}|${o}|${p}|${o}|-0.5|100|900`),
  ],
  Barchart: [
    'Symbol|Time|Open|Last|Change|%Chg',
    ...newestFirst(({ iso, o, p }) => `XYZ|${iso}|${o}|${p}|-1.06|-2.19%`),
    'Downloaded from Barchart.com as of 04-10-2015 05:00pm CDT',
  ],
  Ariva: [
    'Datum|Erster|Schlusskurs|Stuecke',
    ...newestFirst(
      ({ d, m, y, p }) =>
        `${d}.${m}.${y.slice(2)}|1,5|${p.toLocaleString('de-DE', { minimumFractionDigits: 2 })}|1.000`,
    ),
  ],
  'a terminal, under its settings': [
    'Security|XYZ US Equity',
    'Start Date|2015-01-05',
    'End Date|2015-04-10',
    'Period|D',
    '',
    'Date|PX_LAST|PX_VOLUME',
    ...newestFirst(({ serial, p }) => `${serial}|${p}|100`),
  ],
  'years of two digits, after the month': ['Date|Close', ...newestFirst(({ m, d, p }) => `${m}/${d}/15|${p}`)],
  'years of two digits, after the day': ['Date|Close', ...newestFirst(({ m, d, p }) => `${d}/${m}/15|${p}`)],
  'no header': oldestFirst(({ serial, p }) => `${serial}|${p}`),
  'numbered rows': ['|Day|XYZ', ...oldestFirst(({ i, iso, p }) => `${i}|${iso}|${p}`)],
  'pasted pages': oldestFirst(({ i, iso, p }) => [...(i % 30 ? [] : ['Date|Close']), `${iso}|${p}`]).flat(),
};

function asText(lines) {
  const rows = lines.map((line) => line.split('|'));
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, i) => row[i] ?? ''));
}

/** As desktop Excel passes it once opened: numbers, date serials, and 0 for a blank. */
const opened = (cell) =>
  /^\d{4}-\d\d-\d\d$/.test(cell) ? Date.parse(cell) / 864e5 + 25569 : isNaN(+cell) ? cell : +cell;
const asOpened = (lines) => asText(lines).map((row) => row.map(opened));

const read = (lines) => finish(readHistory(asOpened(lines)));
const datesOf = (lines) => read(lines).prices.map(({ date }) => date);

test.each(Object.entries(LAYOUTS))('%s is read as text and as opened', (_, lines) => {
  for (const table of [asText(lines), asOpened(lines)]) {
    const { prices, warnings } = finish(readHistory(table));
    const pairs = prices.map(({ date, price }) => [date, price]).sort((one, other) => one[0] - other[0]);
    expect(pairs).toEqual(DAYS.map(({ serial, p }) => [serial, p]));
    expect(warnings).toEqual([]);
  }
});

test('a bare column keeps its order, even where its prices could be dates', () => {
  const prices = PRICES.map((price) => Math.round(30 * price));
  const found = read(['BTC', ...prices.map(String), '#N/A', '', 'Source: an exchange']).prices;
  expect(found).toEqual(prices.map((price, i) => ({ row: i + 2, price, date: undefined })));
});

test('a column of times is added to the dates', () => {
  const bars = (times) => ['Date|Time|Close', ...times.map((time, i) => `2015-01-05|${time}|${PRICES[i]}`)];
  const expected = [42_009.375, 42_009.5, 42_009.65625];
  expect(datesOf(bars(['09:00', '12:00', '15:45']))).toEqual(expected);
  expect(datesOf(bars([90000, 120000, 154500]))).toEqual(expected);
  expect(datesOf(bars([0.375, 0.5, 0.65625]))).toEqual(expected);
  expect(datesOf(['Date|Close', '201501050900|1', '201501051200|2', '201501051545|1'])).toEqual(expected);
});

test('months are read in any form, and their order of day and month is the one that keeps them even', () => {
  const months = Array.from({ length: 30 }, (_, i) => new Date(Date.UTC(2019, i, 1)));
  for (const form of ['y-m', 'ym', '01/m/y', 'm/01/y']) {
    const written = (date) => form.replace('y', date.getUTCFullYear()).replace('m', date.toISOString().slice(5, 7));
    const lines = ['Date|Close', ...months.map((date, i) => `${written(date)}|${PRICES[i]}`)];
    expect(datesOf(lines)).toEqual(months.map((date) => +date / 864e5 + 25569));
  }
});

test('a column that had to be guessed is named', () => {
  const { warnings } = read(['Date|Open|Slot', ...oldestFirst(({ iso, o, p }) => `${iso}|${o}|${p}`)]);
  expect(warnings).toEqual([expect.stringContaining('column 3 ("Slot")')]);
});

const withRow = (line) => ['Date|Close', ...oldestFirst(({ i, iso, p }) => (i === 20 ? line : `${iso}|${p}`))];

test.each([
  [
    /2 tickers in column 2.*"A", "B"/,
    ['Date|Ticker|Close', ...oldestFirst(({ i, iso, p }) => `${iso}|${'AB'[i % 2]}|${p}`)],
  ],
  [
    /"Close LOW".*"Close XYZ"/,
    ['Price|Close|Close', 'Ticker|LOW|XYZ', 'Date', ...oldestFirst(({ iso, o, p }) => `${iso}|${o}|${p}`)],
  ],
  [/2 columns that could be.*head that one Close/, oldestFirst(({ iso, o, p }) => `${iso}|${o}|${p}`)],
  [/"Close ABC".*"Close XYZ"/, ['|Close|', 'Date|ABC|XYZ', ...oldestFirst(({ iso, o, p }) => `${iso}|${o}|${p}`)]],
  [/has no prices/, ['Date|Volume', ...oldestFirst(({ iso, p }) => `${iso}|${p}`)]],
  [
    /Row 3.*could mean 2015-02-01 or 2015-01-02/,
    ['Date|Close', '1/1/2015|5', '2/1/2015|6', '1/2/2015|7', '2/2/2015|8'],
  ],
  [/both orders/, ['Date|Close', '13/1/2015|5', '1/14/2015|6', '1/2/2015|7']],
  [/swapped day and month/, ['Date|Close', '2015-12-01|5', '13/01/2015|6', '14/01/2015|7']],
  [/Row 2.*"5 janv. 2015"/, ['Jour|Close', ...oldestFirst(({ d, p }) => `${+d} janv. 2015|${p}`)]],
  [/Row 22.*date is missing/, withRow('|1500')],
  [/Row 22.*"15OO".*must be a number/, withRow('2015-02-02|15OO')],
  [/Row 22.*#REF!/, withRow('2015-02-02|#REF!')],
  [/Text to Columns/, ['Date,Close', ...oldestFirst(({ iso, p }) => `${iso},${p}`)]],
  [/TRANSPOSE/, [PRICES.join('|')]],
])('a table is refused with %s', (message, lines) => {
  expect(() => read(lines)).toThrow(message);
});
