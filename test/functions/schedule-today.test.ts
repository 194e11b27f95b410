import { black, cell, error } from '../support/formulas';

const MARKET = { type: 'call', S: 100, K: 100, r: 0, sigma: 0.3, lambda: 0, gamma: 0, delta: 0 };
const price = (changes) => cell('JDPRICE', { ...MARKET, ...changes });

describe('earnings dated today', () => {
  const tomorrow = (today, when) =>
    price({ T: '2027-01-29 10:00', options: `today=${today}`, schedule: [[when, 0.08, 'earnings']] });

  it.each(['2027-01-28', '2027-01-28 10:00'])('are refused with no time, when today is %s', async (today) => {
    expect(await tomorrow(today, '2027-01-28')).toEqual(error(/Row 1 .* such as 2027-01-28 16:30/));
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
