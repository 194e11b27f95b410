import { arbitrageBounds } from '../../../src/pricing/model/contract';
import { totalRate, totalVariance } from '../../../src/pricing/model/curves';
import { afterTime, withSchedule } from '../../../src/pricing/model/schedule-contract';
import { eventsByDate } from '../../../src/pricing/model/schedule-events';
import { forwardPrice } from '../../../src/pricing/model/schedule-forward';
import { american } from '../../support/contracts';
import { QUARTERLY, scheduled, scheduleOf } from '../../support/schedules';

const CURVES = [
  [0.25, 0.02, 'rate'],
  [0.75, 0.04, 'rate'],
  [0.25, 0.4, 'sigma'],
  [0.75, 0.3, 'sigma'],
];
const curved = (changes = {}) => scheduled(CURVES, { rate: 0, volatility: 0, ...changes });

describe('a curve', () => {
  it('runs straight in rate × time, and holds its quote outside its dates', () => {
    [0.1, 0.5, 1].forEach((time, i) => expect(totalRate(curved(), time)).toBeCloseTo([0.002, 0.0175, 0.04][i], 15));
  });

  it('is shifted in its quotes', () => {
    expect(totalVariance(curved({ volatility: 0.1 }), 0.5)).toBeCloseTo((0.25 * 0.25 + 0.16 * 0.75) / 2, 15);
  });

  it('is refused once a shift makes a quote negative or its variance fall', () => {
    expect(() => curved({ volatility: -0.2 })).toThrow(/Shifted by -0.2, .* falls between 0.25 and 0.75/);
    expect(() => curved({ volatility: -0.5 })).toThrow(/is -0.1 at 0.25 years/);
    expect(() => curved({ volatility: -0.5, expiry: 0.1 })).toThrow(/is -0.1, below 0/);
  });
});

describe('the live part of a schedule', () => {
  it('is absent when nothing affects the contract', () => {
    const rows = [
      [0.5, 0],
      [1.5, 1],
      [0.5, null, 'exercise'],
      [1, 0.05, 'rate'],
      [2, 0.07, 'rate'],
    ];
    expect(scheduled(rows, { rate: 0 })).toStrictEqual(american());
    expect(scheduled([[1, null, 'exercise']], { style: 'bermudan' })).toStrictEqual(american({ style: 'european' }));
  });

  it('keeps a dividend that is on the expiry date but for rounding', () => {
    expect(scheduled([[0.1 + 0.2, 1]], { expiry: 0.3 }).schedule?.events).toMatchObject([{ time: 0.3, dividend: 1 }]);
  });

  it('takes times that were typed to ten digits as one date', () => {
    const rows = [
      [0.1534246575, 1],
      [56 / 365, 0.05, 'earnings'],
    ];
    const events = eventsByDate(scheduleOf(rows).events);
    for (const expiry of [0.1534246575, 56 / 365, 1]) {
      const { schedule } = withSchedule(american({ expiry }), { events });
      expect(schedule?.events).toMatchObject([{ dividend: 1, earnings: 0.05 }]);
    }
  });

  it('is one object for the contracts of one expiry', () => {
    const whole = scheduleOf(QUARTERLY);
    expect(withSchedule(american({ strike: 90 }), whole).schedule).toBe(withSchedule(american(), whole).schedule);
  });
});

describe('as time passes', () => {
  it('dates draw nearer, and an event that has been reached is dropped', () => {
    const later = afterTime(scheduled(QUARTERLY), 0.375);
    expect([later.spot, later.expiry, ...later.schedule!.events.map(({ time }) => time)]).toEqual([
      100, 0.625, 0.25, 0.5,
    ]);
    expect(afterTime(scheduled(QUARTERLY), 2)).toStrictEqual(american({ expiry: 0 }));
  });

  it.each([0.1, 0.25, 0.6, 0.9])('curves keep their forward values after %d years', (years) => {
    const today = curved({ rate: 0.01, volatility: 0.02 });
    for (const total of [totalRate, totalVariance]) {
      for (const time of [0.02, (1 - years) / 2, 1 - years]) {
        expect(total(afterTime(today, years), time)).toBeCloseTo(total(today, years + time) - total(today, years), 14);
      }
    }
  });
});

describe('with dividends', () => {
  const market = { dividendYield: 0 };

  it('the forward loses each, the share before the cash', () => {
    const contract = scheduled(
      [
        [0.5, 2],
        [0.5, 0.1, 'dividend%'],
      ],
      market,
    );
    expect(forwardPrice(contract, 1)).toBeCloseTo((90 * Math.exp(0.025) - 2) * Math.exp(0.025), 12);
  });

  it('a call is worth at least exercise just before the ex-date, if its style allows', () => {
    const lower = (style) =>
      arbitrageBounds(scheduled([[0.5, 20]], { ...market, type: 'call', spot: 130, style })).lower;
    expect(lower('american')).toBeCloseTo(130 - 100 * Math.exp(-0.025), 12);
    expect(lower('european')).toBeCloseTo(130 - 20 * Math.exp(-0.025) - 100 * Math.exp(-0.05), 12);
  });
});
