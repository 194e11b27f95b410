import { readCsvFile } from '../../src/sandbox/files/csv/read';

function read(contents) {
  const { sheet, notes } = readCsvFile('chain', Buffer.from(contents));
  const rows = [];
  for (const [row, cells] of Object.entries(sheet.cellData)) {
    for (const [column, cell] of Object.entries(cells)) (rows[row] ??= [])[column] = cell.v;
  }
  return { rows, notes, cells: sheet.cellData };
}

const JUNE_18 = 46556;
const TABLE = [
  ['Société', 'Expiry', 'Strike', 'Bid'],
  ['A, B', JUNE_18, 1100, 0.05],
  ['C', JUNE_18 - 11, 102.5, 1234.5],
];
const PLAIN = 'Société,Expiry,Strike,Bid\n"A, B",2027-06-18,1100,0.05\nC,2027-06-07,102.5,1234.5\n';
const GERMAN = 'Société;Expiry;Strike;Bid\r\nA, B;18.06.2027;1.100;0,05\r\nC;07.06.2027;102,5;1.234,5\r\n';

test.each([
  ['plain', PLAIN],
  ['with a byte-order mark', `\ufeff${PLAIN}`],
  ['with the line ends of an old Mac', PLAIN.replaceAll('\n', '\r')],
  ['in UTF-16 with its mark', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['in big-endian UTF-16 without one', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['with semicolons and decimal commas', GERMAN],
  ['with its delimiter declared', `sep=;\r\n${GERMAN}`],
  ['with tabs and decimal commas', GERMAN.replaceAll(';', '\t')],
  [
    'with American dates and quoted thousands',
    'Société,Expiry,Strike,Bid\n"A, B",6/18/2027,"1,100",$0.05\nC,6/7/2027,102.5, "1,234.50"',
  ],
])('a table is read the same %s', (_, contents) => {
  expect(read(contents)).toMatchObject({ rows: TABLE, notes: [] });
});

test('a Windows code page is read, and the guess is stated', () => {
  const { rows, notes } = read(Buffer.from(PLAIN, 'latin1'));
  expect(rows).toEqual(TABLE);
  expect(notes).toEqual([expect.stringContaining('Windows-1252')]);
});

test('title rows and ragged rows keep their places, and do not decide the delimiter', () => {
  const title = 'Quotes for XYZ, delayed\n'.repeat(2);
  const { rows } = read(`${title}\nK;Bid;Ask\n90;1,5;1,75\n95;2,5\n100;3;3,25;late\n`);
  expect(rows[1]).toEqual(['Quotes for XYZ, delayed']);
  expect(rows.slice(3)).toEqual([
    ['K', 'Bid', 'Ask'],
    [90, 1.5, 1.75],
    [95, 2.5],
    [100, 3, 3.25, 'late'],
  ]);
});

test('text stays text', () => {
  const fields = [
    '=1+1',
    '+SUM(A1)',
    '@x',
    '007',
    '12345678901234567890',
    "110'165",
    '0.05 BTC',
    '2027-06-18T08:00:00+02:00',
  ];
  const { rows, cells } = read(fields.join());
  expect(rows).toEqual([fields]);
  expect(Object.values(cells[0]).filter((cell) => cell.f)).toEqual([]);
});

test('a number or a date with two readings stays text, and is named', () => {
  const { rows, notes } = read('Expiry;Strike\n6/7/2027;1.250\n7/7/2027;900\n');
  expect(rows.slice(1)).toEqual([
    ['6/7/2027', '1.250'],
    ['7/7/2027', 900],
  ]);
  expect(notes).toEqual([expect.stringContaining('"6/7/2027" in A2 and 2 more')]);
});

test('percentages and times keep their look', () => {
  const { cells } = read('21.5%,2027-06-18 18:00');
  expect(cells[0][0]).toMatchObject({ v: 0.215, s: { n: { pattern: '0.00%' } } });
  expect(cells[0][1]).toMatchObject({ v: JUNE_18 + 0.75, s: { n: { pattern: 'yyyy-mm-dd hh:mm' } } });
});

test.each([
  ['a quote that never closes', 'a,b\n1,"2\n3,4\n', /Row 2 has a quotation mark/],
  ['blank lines', ' \n\n', /empty/],
  ['a web page', '<!DOCTYPE html><p>Sign in</p>', /web page/],
  ['a picture', [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d], /neither a workbook nor a table/],
  ['too many cells', `${'1,'.repeat(999)}1\n`.repeat(501), /more than 500,000 cells/],
  ['too many columns', '1,'.repeat(2001), /2,000 columns/],
])('it refuses %s', (_, contents, message) => {
  expect(() => read(contents)).toThrow(message);
});

test("a broker's symbols and codes stay text beside its amounts", () => {
  const codes = [' -XYZ270618C110', 'XYZ   270618C00110000', 'XYZ 06/18/2027 110.00 C', '12345E108', 'MAR', '--'];
  const { rows } = read(`Symbol,Value\n${codes.map((code) => `${code},"($1,080.50)"`).join('\n')}`);
  expect(rows.slice(1)).toEqual(codes.map((code) => [code, -1080.5]));
});
