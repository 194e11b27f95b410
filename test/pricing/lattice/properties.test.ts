import fc from 'fast-check';
import { priceTask } from '../../../src/tasks/validation/tasks';
import { preferKernels } from '../../../src/pricing/kernels/workspace';
import { hilliardSchwartz } from '../../../src/pricing/lattice/hilliard-schwartz';
import { finish } from '../../../src/pricing/work';
import { plainNumericCut, plainPrice, plainStep } from '../../support/plain-lattice';

const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((i) => low + ((high - low) * i) / 1e6);

const markets = fc
  .record({
    type: fc.constantFrom('put', 'call'),
    style: fc.constantFrom('european', 'american'),
    S: between(60, 150),
    K: fc.constant(100),
    r: between(-0.08, 0.12),
    q: between(-0.04, 0.1),
    sigma: between(0.1, 0.5),
    lambda: between(0.05, 5),
    gamma: between(-0.4, 0.25),
    delta: between(0.02, 0.35),
    T: between(0.05, 2),
    n: fc.integer({ min: 1, max: 40 }),
    options: fc.record({ nodes: fc.constantFrom(3, 5, 7, 9), c: fc.constantFrom(1, 1, 0.85) }),
  })
  .filter((input) => {
    const { p, weights, N } = plainStep(input);
    return p >= 0 && p <= 1 && weights[N] >= 0;
  });

/** The lattice's own result, before any check against the no-arbitrage bounds. */
function valuation(input, options = {}) {
  const { contract, lattice } = priceTask({ ...input, options: { ...input.options, ...options } });
  return finish(hilliardSchwartz(contract, lattice!, 0)).valuation;
}

const holds = (arbitraries, check, numRuns = 150) =>
  fc.assert(
    fc.property(fc.tuple(...arbitraries), (values) => check(...values)),
    { seed: 1712, numRuns },
  );

const ROUNDING = 1e-9;
const tolerances = fc.constantFrom(0.5, 1e-2, 1e-4, 1e-7);

afterEach(() => preferKernels('simd'));

test('the sample has weights and rates of both signs', () => {
  const sample = fc.sample(markets, { seed: 1712, numRuns: 150 });
  const kinds = new Set(
    sample.map((input) => `${input.r < 0} ${plainStep(input).weights.some((weight) => weight < 0)}`),
  );
  expect(kinds.size).toBe(4);
});

test('uncut, the forward sum and the rollback both equal the plain backward procedure', () => {
  holds([markets], (input) => {
    expect(Math.abs(valuation(input, { method: 'hs' }).price - plainPrice(input))).toBeLessThan(ROUNDING);
  });
});

test('|cut − uncut| ≤ the reported bound ≤ ε, by either rule', () => {
  holds(
    [markets, tolerances, fc.constantFrom('numeric', 'theorem')],
    (input, eps, cut) => {
      const { price, truncationBound } = valuation(input, { eps, cut });
      expect(Math.abs(price - plainPrice(input))).toBeLessThanOrEqual(truncationBound! + ROUNDING);
      expect(truncationBound).toBeLessThanOrEqual(eps);
    },
    400,
  );
});

test('the bound also holds where the Brownian cut bites', () => {
  holds(
    [markets, fc.constantFrom(5, 0.1)],
    (market, eps) => {
      const input = { ...market, style: 'american', n: 120 };
      const [cut, uncut] = [valuation(input, { eps, kbar: 480, lbar: 480 }), valuation(input, { method: 'hs' })];
      expect(cut.nodes).toBeLessThan(uncut.nodes!);
      expect(Math.abs(cut.price - uncut.price)).toBeLessThanOrEqual(cut.truncationBound! + ROUNDING);
      expect(cut.truncationBound).toBeLessThanOrEqual(eps / 100);
    },
    30,
  );
});

test("levels set by hand give the paper's V^TT and V_A^b, within the reported bound of the uncut price", () => {
  const levels = fc.integer({ min: 0, max: 6 });
  holds([markets, levels, levels], (input, kbar, lbar) => {
    const { type, style, K, n } = input;
    const { weights, N, h, u, p, discount } = plainStep(input);
    const jumps = weights.reduce((total, weight, k) => total + weight * Math.exp((k - N) * h), 0);
    const growth = discount * (type === 'put' ? 1 : jumps * (p * Math.exp(u) + (1 - p) * Math.exp(-u)));
    const b = (step, spot) =>
      style === 'european' ? 0 : (type === 'put' ? K : spot) * Math.max(growth, 1) ** (n - step);
    const { price, truncationBound } = valuation(
      input,
      style === 'european' ? { kbar, lbar } : { kbar, lbar, eps: 1e-10 },
    );
    expect(Math.abs(price - plainPrice(input, { kbar, lbar, b }))).toBeLessThan(ROUNDING);
    expect(Math.abs(price - plainPrice(input))).toBeLessThanOrEqual(truncationBound! + ROUNDING);
  });
});

test('the numeric rule gives the levels that all of Q̃ gives, and they are seldom widened', () => {
  let widened = 0;
  holds([markets, tolerances], (input, eps) => {
    const { upper, lower } = valuation(input, { eps }).cut!;
    const plain = plainNumericCut(input, eps);
    expect(Math.min(upper - plain.upper, lower - plain.lower)).toBeGreaterThanOrEqual(0);
    if (upper === plain.upper && lower === plain.lower) return;
    widened++;
    expect(valuation(input, { kbar: plain.upper, lbar: plain.lower }).truncationBound).toBeGreaterThan(0.99 * eps);
  });
  expect(widened).toBeLessThan(15);
});

test('with true probabilities, an American price is at least the European one', () => {
  holds([markets], (input) => {
    fc.pre(plainStep(input).weights.every((weight) => weight >= 0));
    const [american, european] = ['american', 'european'].map((style) => valuation({ ...input, style }));
    expect(american.price + american.truncationBound! + ROUNDING).toBeGreaterThanOrEqual(
      european.price - european.truncationBound!,
    );
  });
});

test('scaling S, K and ε together scales the price', () => {
  holds([markets, fc.constantFrom(1e-6, 0.37, 1e7)], (input, scale) => {
    const scaled = valuation({ ...input, S: input.S * scale, K: input.K * scale }, { eps: 0.01 * scale });
    expect(Math.abs(scaled.price / scale - valuation(input, { eps: 0.01 }).price)).toBeLessThan(ROUNDING);
  });
});

test('the plain loops agree with the SIMD ones', () => {
  holds([markets, fc.boolean()], (market, jumps) => {
    const input = jumps ? market : { ...market, lambda: 0, n: 50 };
    preferKernels('plain');
    const plain = valuation(input).price;
    preferKernels('simd');
    expect(Math.abs(valuation(input).price - plain)).toBeLessThan(1e-11);
  });
});

test('a European price counts the levels that each step can reach, and the Brownian nodes at expiry', () => {
  const levels = fc.integer({ min: 0, max: 30 });
  holds([markets, levels, levels], (input, kbar, lbar) => {
    const { N } = plainStep(input);
    let nodes = input.n + 1;
    for (let step = 0; step <= input.n; step++) nodes += Math.min(kbar, N * step) + Math.min(lbar, N * step) + 1;
    expect(valuation({ ...input, style: 'european' }, { kbar, lbar }).nodes).toBe(nodes);
  });
});
