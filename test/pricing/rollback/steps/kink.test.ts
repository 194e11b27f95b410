import { normalDensity, normalDistribution } from '../../../../src/pricing/model/normal';
import { correctKink } from '../../../../src/pricing/rollback/steps/kink';

/** How far the trapezoid rule misses E[(e^Z − e^kink)⁺] for a standard normal Z, without and with the correction. */
function errors(kink, spacing) {
  const xs = Array.from({ length: 20 / spacing + 1 }, (_, j) => j * spacing - 10);
  const gaps = xs.map((x) => Math.exp(x) - Math.exp(kink));
  const values = Float64Array.from(gaps, (gap) => Math.max(gap, 0));
  const exact = Math.exp(0.5) * normalDistribution(1 - kink) - Math.exp(kink) * normalDistribution(-kink);
  const error = () => Math.abs(xs.reduce((sum, x, j) => sum + spacing * normalDensity(x) * values[j], -exact));
  const node = Math.floor((kink + 10) / spacing);
  const plain = error();
  const found = xs[node] + spacing * correctKink(values, node, gaps.slice(node - 1, node + 3));
  return { plain, corrected: error(), found };
}

describe.each([0.001, 0.06, 0.124, 0.3])('the correction for a kink at %d', (kink) => {
  it('finds the kink between its nodes', () => {
    expect(errors(kink, 1 / 8).found).toBeCloseTo(kink, 4);
  });

  it('takes a sum over the nodes from an error of second order to a negligible one', () => {
    const { plain, corrected } = errors(kink, 1 / 8);
    expect(plain).toBeGreaterThan(1e-4);
    expect(corrected).toBeLessThan(2e-7);
  });
});
