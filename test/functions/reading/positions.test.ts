import { surveyPositions } from '../../../src/functions/reading/positions/survey';
import { finish } from '../../../src/pricing/work';
import { readPositions } from '../../support/readers';
import { asOpened, asText } from './layout-cells';
import { EXPORTS } from './position-layouts';

const MARKET = { S: 100, r: 0.04, sigma: 0.25, lambda: 0.5, gamma: -0.1, delta: 0.1 };
const LISTED = { ...MARKET, multiplier: 100 };
const JUNE = 46556;
const [CALL, PUT] = ['XYZ270618C00110000', 'XYZ270618P00092500'];

/** Rows are split at ";". */
const table = (text, blank: unknown = '') => asOpened(text.split(';'), blank);
const described = (positions) => positions.map(({ quantity, type, K, T }) => [quantity, type, K, T].join(' ').trim());
const survey = (range, underlying?) => finish(surveyPositions(range, underlying));

describe.each(Object.entries(EXPORTS))('%s', (_, lines) => {
  const HELD = ['250 stock', `-2 call 110 ${JUNE}`, `3 put 92.5 ${JUNE}`];

  test.each([
    ['text', asText(lines)],
    ['opened', asOpened(lines)],
  ])('is read as %s, with its marks', (_, range) => {
    expect(described(readPositions(range, { ...LISTED, underlying: 'xyz' }))).toEqual(HELD);
    const { positions, refused, underlyings } = survey(range, 'XYZ');
    expect([described(positions), refused]).toEqual([HELD, []]);
    expect(positions.map(({ mark }) => mark)).toEqual([100, 4.3, 3.6]);
    expect(underlyings[0]).toEqual({ name: 'XYZ', positions: 3, options: 2, spot: 100 });
  });

  test('loses no position to a spoiled cell', () => {
    const range = asText(lines);
    const isLost = (row, column, spoiled) => {
      const { positions, refused } = survey(range.with(row - 1, range[row - 1].with(column, spoiled)), 'XYZ');
      return ![...positions, ...refused].some((one) => one.row === row);
    };
    const spoils = survey(range, 'XYZ').positions.flatMap(({ row }) =>
      range[0].flatMap((_, column) => ['', '#REF!'].map((spoiled) => [row, column, spoiled])),
    );
    expect(spoils.filter(([row, column, spoiled]) => isLost(row, column, spoiled))).toEqual([]);
  });
});

test('a survey says what was passed over, and what is still to be given', () => {
  const { passedOver, ...rest } = survey(asText(EXPORTS.Schwab), 'XYZ');
  expect(passedOver.map(({ row, reason }) => `${row} ${reason}`).join()).toBe(
    '1 title,3 title,5 other underlying,7 cash,8 cash,9 total,11 note,15 total',
  );
  expect(rest).toMatchObject({ needsMultiplier: true, usListed: true, today: 46377 });
  expect(survey(asText(EXPORTS.tastytrade)).inputs).toEqual(['S']);
  expect(survey(asText(EXPORTS['Interactive Brokers, Flex']), 'XYZ').needsMultiplier).toBe(false);
  expect(survey(table('instrument_name|size|direction;BTC-18JUN27-90000-C|-2|sell')).usListed).toBe(false);
});

describe('a short position', () => {
  test.each([
    ...['-2', '(2)', '2-', '2S', '2 short', '−2', '-2 contracts'].map((quantity) => ['Note', quantity, '']),
    ...['Short', 'Sell to Open', 'SLD', 'STO', 'S', 'Written', 'Short position', 'SELL_SHORT', 'Short Put'].map(
      (side) => ['Stance', 2, side],
    ),
    ['Position', 2, 'Short'],
    ['Type', 2, 'Short put'],
    ['Side', -2, 'Sell'],
    ['Side', 2, -1],
    ['is_short', 2, 'TRUE'],
    ['Term', -2, 'Long'],
    ['Rating', -2, 'Buy'],
    ['Grade', -2, 'B'],
    ['Strategy', -2, 'Long put'],
  ])('under %s: %s %s', (header, quantity, side) => {
    const [position] = readPositions(table(`Symbol|Qty|${header};${PUT}|${quantity}|${side}`), LISTED);
    expect(position.quantity).toBe(-2);
  });

  test.each([
    [`Symbol|Qty|Side;${PUT}|-2|Long`, /^Row 2 .*called long/],
    [`Symbol|Qty|Side;${PUT}|2|Sell;${PUT}|2|Assigned`, /^Row 3 .*"Assigned"/],
    [`Symbol|Qty|Side;${PUT}|2|Shrt`, /^Row 2 .*"Shrt"/],
    [`Symbol|Qty|Side|Action;${PUT}|2|Long|Sell`, /both long and short/],
    [`Symbol|Qty|Note;${PUT}|2|sold;${CALL}|2|hedge`, /^Row 2 .*column 3 \("Note"\) says "sold"/],
    [`Symbol|Qty|Short qty;${PUT}|0|2`, /^Row 2 .*short ones negative/],
    [`Symbol|Qty|Comment;${PUT}|2|sell;${CALL}|2|`, /^Row 2 .*says "sell"/],
    [`Symbol|Qty|Market value;${PUT}|2|-720`, /^Row 2 .*is negative/],
    [`Symbol|Qty|Last;${CALL}|1|4;Short options;${PUT}|2|3`, /^Row 4 .*says short/],
  ])('%s is refused', (text, message) => expect(() => readPositions(table(text), LISTED)).toThrow(message));
});

describe('an export', () => {
  test.each([
    ['SPX', 'SPXW270618P05000000|1;SPX270618P05000000|2;SPY|9', [1, 2]],
    ['$SPX', 'SPXW270618P05000000|1', [1]],
    ['BRK.B', "BRK/B|1;BRKB270618P00400000|2;BRK B Jun18'27 400 PUT|3;BRK.A|9", [1, 2, 3]],
    ['XYZ', 'NYSE:XYZ|1;XYZ US Equity|2;XYZW|9;XYZ.B|9', [1, 2]],
    ['SNO', 'SNO|1;SNOW270618P00100000|9', [1]],
    ['XYZ', 'T|100L;XYZ|1;T|;XYZ|2', [1, 2]],
    ['CASH', 'CASH|1|55;CASH|9|1;CASH270618P00050000|2|3', [1, 2]],
    ['7203', '7203|1;6758|9', [1]],
  ])('keeps the rows of %s', (underlying, rows, quantities) => {
    const positions = readPositions(table(`Symbol|Quantity|Last;${rows}`), { ...LISTED, S: 400, underlying });
    expect(positions.map(({ quantity }) => quantity)).toEqual(quantities);
  });

  test("takes an adjusted contract's multiplier from its row", () => {
    const range = table(`Symbol|Qty|Multiplier;XYZ1270618C00110000|1|150;${CALL}|1|`);
    expect(readPositions(range, LISTED).map(({ underlying, multiplier }) => [underlying, multiplier])).toEqual([
      ['XYZ', 150],
      ['XYZ', undefined],
    ]);
  });

  test.each([
    [`Symbol|Qty|Expiry;${CALL}|1|2027-06-18 12:00`, JUNE + 0.5],
    [`Symbol|Qty|DTE;${CALL}|1|179`, JUNE],
    ['Type|Qty|Strike|DTE;call|1|110|73', 0.2],
  ])('%s expires at %d', (text, T) => expect(readPositions(table(text), LISTED)[0].T).toBe(T));

  test('may give its symbols as descriptions', () => {
    const range = table('Description|Quantity;XYZ|250;XYZ Jun 18 2027 110.00 Call|-2;USD|900');
    expect(described(readPositions(range, LISTED))).toEqual(['250 stock', `-2 call 110 ${JUNE}`]);
  });

  test('may have shares and contracts in columns of their own', () => {
    const range = table(`Symbol|Contracts|Shares;XYZ||250;${CALL}|-2|`, 0);
    expect(described(readPositions(range, LISTED))).toEqual(['250 stock', `-2 call 110 ${JUNE}`]);
  });

  test.each([
    ['Symbol|Qty;XYZ1270618C00110000|1', /^Row 2 .*adjusted/],
    ['Underlying|Qty|Type|K|T;XYZ1|1|call|110|0.5', /^Row 2 .*adjusted/],
    ['Symbol|Qty;XYZ|1;XYZ#F1827C110000|1', /^Row 3 .*no option symbol/],
    ['Symbol|Qty;XYZ|1;XYZ 06/31/2027 110.00 C|1', /^Row 3 .*no option symbol/],
    ['Symbol|Qty;XYZ|1;CALL SOME NAME $110 EXP 06/18/27|1', /^Row 3 /],
    ['Symbol|Qty;XYZ|1;XYZ.TO|1', /^Row 3 .*may be a position in XYZ/],
    ['Symbol|Qty|Type;XYZ|1|Stock;Some Name Inc|1|Stock', /^Row 3 .*may be a position in XYZ/],
    ['Symbol|Qty;XYZ|1;XYZ-PERPETUAL|1', /^Row 3 /],
    ['Symbol|Qty|Asset class;XYZ|1|Future', /^Row 2 .*neither stock/],
    ['Symbol|Qty|Description;XYZ|1|CALL XYZ $110 EXP 06/18/27', /^Row 2 .*seems to be an option/],
    ['Symbol|Qty|Strike;XYZ|1|110', /^Row 2 .*no type/],
    ['Symbol|Qty;XYZ|', /^Row 2 .*quantity is blank/],
    ['Symbol|Qty|Market value;XYZ|0|25000', /^Row 2 .*quantity is blank or 0/],
    [`Symbol|Qty|Last;XYZ|1|100;${CALL},1,4.3`, /^Row 3 /],
    [`Symbol|Qty|Strike;${CALL}|1|105`, /^Row 2 .*its symbol says 110/],
    [`Symbol|Qty|Type;${CALL}|1|put`, /^Row 2 .*both a put and a call/],
    [`Symbol|Qty|Expiry;${CALL}|1|2027-09-17`, /^Row 2 .*2027-09-17 in column 3.*2027-06-18 in its symbol/],
    ['Symbol|Qty;XYZ270618C110000|1', /^Row 2 .*thousandths/],
    ['Symbol|Qty|Report date;XYZ|1|2026-12-18;XYZ|1|2026-12-21', /^Rows 2 and 3 .*different days/],
    [`Symbol|Qty;XYZ|1;Symbol|Amount;${CALL}|1`, /^Row 4 .*no header above it names a quantity/],
    ['Symbol|Qty;XYZ|1;Symbol|Amount;XYZ|1', /^Row 4 .*no header above it names a quantity/],
    ['Symbol|Qty;XYZ|1;XYZ_USDC-18JUN27-110-C|1', /^Row 3 .*may be a position in XYZ/],
    [`Symbol|Qty|Multiplier;XYZ|250|100;${CALL}|1|100`, /^Row 2 .*would multiply its shares/],
    ['Symbol|Qty;ABC|1', /no row in that\. It has ABC/],
  ])('%s is refused', (text, message) => {
    expect(() => readPositions(table(text), { ...LISTED, underlying: 'XYZ' })).toThrow(message);
  });

  test('must state its multiplier, and choose among its underlyings', () => {
    expect(() => readPositions(table(`Symbol|Qty;${CALL}|1`), MARKET)).toThrow(/^Row 2 .*multiplier=100/);
    expect(() => readPositions(asText(EXPORTS.Schwab), LISTED)).toThrow(/ABC, XYZ/);
  });

  test.each([
    `Symbol|Qty|Delta|Gamma|Vega|lambda;${CALL}|1|0.4|0.02|0.3|1`,
    `Symbol|Qty|Delta|Gamma;${CALL}|1|0.4|0.02`,
  ])('%s has Greeks, and no jumps', (text) => {
    expect(() => readPositions(table(text), { multiplier: 100 })).toThrow(/Greek in column 3 \("Delta"\)/);
    const [position] = readPositions(table(text), { multiplier: 100 }, [{ when: 1, value: 1, kind: 'jumps' }]);
    expect([position.gamma, position.delta]).toEqual([undefined, undefined]);
  });
});

const BLANKS = ['', null, 0];

describe("the user's own positions", () => {
  const HEADER = 'quantity|type|S|K|T|r|sigma|lambda|gamma|delta';
  const PUT = '1|put|100|90|46556|0.05|0.2|1|-0.1|0.15';
  const market = { S: 100, K: 90, T: 46556, r: 0.05, sigma: 0.2, lambda: 1, gamma: -0.1, delta: 0.15 };

  test.each(BLANKS)('are read by their headers, with blanks sent as %j', (blank) => {
    const text =
      'Collar||||||||||||;Note|Put/Call|QTY|Spot|Strike|Expiry|Rate|σ|λ|γ|δ|Style|Contract size;' +
      'held|Shares|100|100|||||||||;||||||||||||;hedge|P|(2)|100|90|18-Jun-2027|5%|0.2|1|-0.1|0.15|am|100';
    expect(readPositions(table(text, blank))).toEqual([
      { row: 3, type: 'stock', quantity: 100, S: 100 },
      { row: 5, type: 'put', quantity: -2, ...market, style: 'american', multiplier: 100 },
    ]);
  });

  test('may end in a total, and take their decimal mark from the whole table', () => {
    const text = `${HEADER}|Note;${PUT.replace('1|put|100', '1,500|put|$100.00')}|;1500||||||||||Total`;
    expect(readPositions(table(text))).toEqual([{ row: 2, type: 'put', quantity: 1500, ...market }]);
  });

  test('leave out what the options or the schedule give', () => {
    const range = table(`${HEADER};${PUT.replace('0.05|0.2', '|wrong')}`);
    const [position] = readPositions(range, { sigma: 0.3 }, [{ when: 1, value: 0.04, kind: 'rate' }]);
    expect(position).toEqual({ row: 2, type: 'put', quantity: 1, ...market, r: undefined, sigma: undefined });
  });

  test('may be of stock alone, under headers that could mean something else', () => {
    const range = table('Position|Instrument|Underlying|Name;-5|shares|100|Total hedge;0|stock|50|Cash');
    expect(readPositions(range)).toEqual([
      { row: 2, type: 'stock', quantity: -5, S: 100 },
      { row: 3, type: 'stock', quantity: 0, S: 50 },
    ]);
  });

  test('are taken at their word, whatever their labels say', () => {
    const range = table(`Symbol|Contract|Class|Multiplier|${HEADER};${CALL}|Total hedge|Cash|10|${PUT}`);
    expect(readPositions(range)).toEqual([
      { row: 2, underlying: 'XYZ', type: 'put', quantity: 1, multiplier: 10, ...market },
    ]);
  });

  test("take a field's own name before a header that may mean something else", () => {
    const positions = readPositions(table(`Position|Underlying|Expiry|${HEADER};hedge|ABC|June|${PUT}`));
    expect(positions).toEqual([{ row: 2, underlying: 'ABC', type: 'put', quantity: 1, ...market }]);
  });

  test.each([
    [PUT, '', /no column headed quantity/],
    ['quantity|type|S|K;1|put|100|90', '', /^Row 2 .*no expiry/],
    [`${HEADER}|Strike;${PUT}|95`, '', /two columns for K: "K" and "Strike"/],
    [`${HEADER};${PUT};${PUT.replace('90', 'abc')}`, '', /^Row 3 of positions: K is "abc"/],
    [`${HEADER};${PUT.replace('put', 'future')}`, '', /^Row 2 .*"future".*"stock"/],
    [`${HEADER};${PUT.replace('0.05', '')}`, null, /^Row 2 .*r is blank/],
    [`${HEADER};${PUT.replace('put', '')}`, 0, /^Row 2 .*type is blank/],
    [`${HEADER};${PUT};${PUT.replace('46556', '')}`, 0, /^Row 3 .*T is blank/],
    [`${HEADER};${PUT};${PUT.replace('0.2', '')}`, 0, /^Row 3 .*sigma is blank/],
  ])('%s is refused', (text, blank, message) => expect(() => readPositions(table(text, blank))).toThrow(message));
});
