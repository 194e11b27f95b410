import { normalDistribution } from '../../../src/pricing/model/normal';
import { bisect } from '../../../src/pricing/numerics/bisect';
import { tailRisk } from '../../../src/pricing/tail/tail-risk';
import { finish } from '../../../src/pricing/work';

/** A normal spot with a mean of 100 and a deviation of 5. */
const below = (spot) => normalDistribution((spot - 100) / 5);
const NORMAL = { below, quantile: (probability) => bisect((spot) => below(spot) < probability, 0, 200, 60) };

function riskOf(profit, { law = NORMAL, corners = [] } = {}) {
  let valued = 0;
  // eslint-disable-next-line require-yield
  function* profitsAt(spots) {
    valued += spots.length;
    return spots.map(profit);
  }
  return { ...finish(tailRisk({ law, profitsAt, corners, confidence: 0.99 })), valued };
}

test("a straight P&L has the normal's figures", () => {
  const risk = riskOf((spot) => spot - 100);
  expect(risk).toMatchObject({
    chance: expect.closeTo(0.5, 8),
    var: expect.closeTo(5 * 2.326348, 4),
    es: expect.closeTo(5 * 2.665214, 3),
  });
});

test('a parabola loses on both sides, as a chi-squared', () => {
  const risk = riskOf((spot) => 1 - ((spot - 100) / 5) ** 2);
  expect(risk).toMatchObject({
    chance: expect.closeTo(0.682689, 3),
    var: expect.closeTo(6.634897 - 1, 2),
    es: expect.closeTo(8.449166 - 1, 2),
  });
  expect(risk.valued).toBeLessThan(300);
});

test('a capped loss is both the value at risk and the shortfall', () => {
  const risk = riskOf((spot) => Math.max(spot - 100, -5), { corners: [95] });
  expect([risk.var, risk.es]).toEqual([expect.closeTo(5, 9), expect.closeTo(5, 9)]);
});

test('a spot that is certain has one outcome', () => {
  const law = { below: (spot) => Number(spot > 103), quantile: () => 103 };
  expect(riskOf((spot) => spot - 100, { law })).toEqual({ chance: 1, var: -3, es: -3, valued: 1 });
});

test('a P&L of noise ends the refinement', () => {
  expect(riskOf((spot) => Math.sin(1e9 * spot)).valued).toBeLessThan(10_000);
});
