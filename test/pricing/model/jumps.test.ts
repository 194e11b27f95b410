import { jumpsBetween, mapJumps, NO_JUMPS } from '../../../src/pricing/model/jumps';
import { periodsOf } from '../../../src/pricing/model/periods';
import { afterTime, withSchedule } from '../../../src/pricing/model/schedule-contract';
import { american } from '../../support/contracts';

const SMALL = { jumpIntensity: 4, meanLogJump: -0.05, jumpVolatility: 0.04 };
const CRASH = { jumpIntensity: 0.1, meanLogJump: -0.3, jumpVolatility: 0.2 };
const jumps = [
  { time: 0.25, kinds: [SMALL, CRASH] },
  { time: 0.5, kinds: [CRASH] },
];
const dated = (changes = {}) => withSchedule(american({ ...NO_JUMPS, ...changes }), { events: [], jumps });
const counts = (kinds) => kinds.map(({ count }) => Number(count.toFixed(12)));

describe('dated jumps', () => {
  it('hold until their date, the last for ever, and equal sizes are counted together', () => {
    expect(counts(jumpsBetween(dated(), 0.2, 1))).toEqual([0.2, 0.08]);
    expect(counts(jumpsBetween(dated(), 0.25 - 1e-12, 0.3))).toEqual([0.005]);
  });

  it('cut the life into periods', () => {
    expect(periodsOf(dated()).map((period) => [period.end, ...counts(period.jumps)])).toEqual([
      [0.25, 1, 0.025],
      [0.5, 0.025],
      [1, 0.05],
    ]);
  });

  it('are all moved alike', () => {
    const doubled = mapJumps(dated(), (kind) => ({ ...kind, jumpIntensity: 2 * kind.jumpIntensity }));
    expect([doubled.jumpIntensity, ...counts(jumpsBetween(doubled, 0, 1))]).toEqual([0, 2, 0.2]);
  });

  it("draw nearer as time passes, and become the contract's own once one kind is left", () => {
    expect(counts(jumpsBetween(afterTime(dated(), 0.1), 0, 0.9))).toEqual([0.6, 0.09]);
    expect(afterTime(dated({ futures: true }), 0.75)).toStrictEqual(
      american({ ...CRASH, expiry: 0.25, futures: true }),
    );
  });
});
