import { black, cell, column, error, evaluate } from '../support/formulas';

const MARKET = { type: 'call', S: 100, K: 100, r: 0, sigma: 0.3, lambda: 0, gamma: 0, delta: 0 };
const price = (changes) => cell('JDPRICE', { ...MARKET, ...changes });

describe('earnings dated today', () => {
  const tomorrow = (today, when) =>
    price({ T: '2027-01-29 10:00', options: `today=${today}`, schedule: [[when, 0.08, 'earnings']] });

  it.each(['2027-01-28', '2027-01-28 10:00'])('are refused with no time, when today is %s', async (today) => {
    expect(await tomorrow(today, '2027-01-28')).toEqual(error(/Row 1 .* such as 2027-01-28 16:30/));
  });

  it('are refused by a fit too, where their size is blank', async () => {
    const chain = [
      ['type', 'strike', 'expiry', 'price'],
      ['put', 100, '2027-06-18', 7],
    ];
    const named = { output: 'model', chain, S: 100, r: 0, options: 'today=2027-01-28' };
    expect(await cell('JDFIT', { ...named, schedule: [['2027-01-28', 0, 'earnings']] })).toEqual(error(/no time/));
  });

  it('count if their time is still to come', async () => {
    const day = 0.3 ** 2 / 365;
    const [later, earlier] = await Promise.all(
      ['16:30', '07:00'].map((at) => tomorrow('2027-01-28 10:00', `2027-01-28 ${at}`)),
    );
    expect(later).toBeCloseTo(black('call', 100, 100, day + 0.08 ** 2, 1), 9);
    expect(earlier).toBeCloseTo(black('call', 100, 100, day, 1), 9);
  });
});

describe('a Bermudan exercise date of today', () => {
  const PUT = { ...MARKET, type: 'put', S: 50, r: 0.05, T: '2027-12-21 10:00', style: 'bermudan' };
  const held = (S, years) => black('put', S * Math.exp(0.05 * years), 100, 0.09 * years, Math.exp(-0.05 * years));
  const on = (when) => ({ ...PUT, options: 'today=2026-12-21 10:00', schedule: [[when, null, 'exercise']] });

  it('counts all day, unless its time has passed', async () => {
    expect(await price(on('2026-12-21'))).toBe(50);
    expect(await price({ ...on('2026-12-21'), S: 100 })).toBeCloseTo(held(100, 1), 9);
    expect(await price(on('2026-12-21 09:00'))).toBeCloseTo(held(50, 1), 9);
  });

  it("gives the payoff's Greeks", async () => {
    expect(await evaluate('JDGREEK', { ...on('2026-12-21'), greek: [['delta', 'vega', 'theta']] })).toEqual([
      [-1, 0, 0],
    ]);
  });

  it('counts in a book on the day that a shift reaches', async () => {
    const { options, schedule } = on('2026-12-26');
    const positions = [
      ['quantity', ...Object.keys(PUT)],
      [1, ...Object.values(PUT)],
    ];
    const named = { output: 'value', positions, input1: 'days', shifts1: column(5, 6), options, schedule };
    expect(await evaluate('JDBOOK', named)).toEqual([[50], [expect.closeTo(held(50, 359 / 365), 9)]]);
  });
});

describe('asset=futures', () => {
  const futures = (changes) => price({ T: 1, options: 'asset=futures', ...changes });

  it("gives Black's price, with a rate or a curve", async () => {
    const expected = black('call', 100, 100, 0.09, Math.exp(-0.05));
    expect(await futures({ r: 0.05 })).toBeCloseTo(expected, 9);
    const schedule = [0.5, 1].map((when) => [when, 0.05 * when, 'rate']);
    expect(await futures({ schedule })).toBeCloseTo(expected, 9);
  });

  it.each([{ q: 0.01 }, { schedule: [[0.5, 1]] }, { schedule: [[0.5, 0.01, 'yield']] }])(
    'refuses %j',
    async (changes) => {
      expect(await futures(changes)).toEqual(error(/futures/));
    },
  );
});
