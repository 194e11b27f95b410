import { info } from '../../../src/library';
import { PAPER_PUT } from '../../support/paper-market';
import { plainStep } from '../../support/plain-lattice';

const { ceil, exp, log, max, E } = Math;
const eps = 1e-3;
const market = { ...PAPER_PUT, lambda: 2, gamma: -0.05, n: 300 };
const { S, K, r, T, n } = market;

const levels = (changes, nodes) => info({ ...market, ...changes, options: { nodes, eps } }).theoremCut;
const both = (level) => ({ upper: level, lower: level });

/** The theorems' constants, as printed but for the true Brownian factor. */
function constants(nodes) {
  const { N, h, weights, u, p } = plainStep({ ...market, options: { nodes } });
  const w = (i) => n * max(Math.abs(weights[N + i]), Math.abs(weights[N - i]));
  return { h, w, brownian: n * log(p * exp(u) + (1 - p) * exp(-u)) - r * T };
}

test('five nodes give the levels of Theorems 4.1, 4.2 and 4.5', () => {
  const { h, w, brownian } = constants(5);
  const W = w(2) + w(1) ** 2;
  const G = 4 * max(W, 1) * exp(W) * max(w(1), 1) ** 2;
  const put = (discounting) => 2 * ceil(max(2 * W - 1, W * E - log(eps) - discounting + log(24 * K * G))) - 1;
  expect(levels({}, 5)).toEqual(both(put(r * T)));
  expect(levels({ style: 'american' }, 5)).toEqual(both(put(0)));

  const above = 1 + exp(h) + 2 * max(W ** 2, 1) * exp(4 * h) * (1 + exp(-h));
  const below = 1 + exp(-h) + 2 * max(W ** 2, 1) * (1 + exp(h));
  const call = (sign, factor) =>
    2 *
      ceil(
        max(exp(sign * 2 * h + 1) * W - log(eps) + log(4 * S * G) + brownian + log(factor), 2 * exp(2 * h) * W - 1),
      ) -
    1;
  expect(levels({ type: 'call' }, 5)).toEqual({ upper: call(1, above), lower: call(-1, below) });
});

test('three nodes give the sharper levels of Theorems 5.6 and 5.8', () => {
  const { h, brownian, w: weight } = constants(3);
  const w = weight(1);
  expect(levels({}, 3)).toEqual(both(ceil(-log(eps) + w * (E + 1) - r * T - 1 + log(4 * K) + log(2 + w))));
  const c = w + brownian - 1 + log(4 * S);
  expect(levels({ type: 'call' }, 3)).toEqual({
    upper: ceil(-log(eps) + w * exp(h + 1) + log(2 + exp(-h) * w) + c),
    lower: ceil(-log(eps) + w * exp(1 - h) + log(2 + exp(h) * w) + c),
  });
});

test('where G overflows, the closed form is the whole lattice', () => {
  const { price, cut } = info({ ...PAPER_PUT, T: 10, n: 400, options: { cut: 'theorem' } });
  expect(cut).toEqual(both(1200));
  expect(price).toBeCloseTo(8.0962, 4);
});
