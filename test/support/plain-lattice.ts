/**
 * The lattice of Hilliard and Schwartz exactly as the paper writes it, with none of the engine's code and none of its
 * shortcuts: the tests' independent source.
 */

function solve(matrix, values) {
  const rows = matrix.map((row, i) => [...row, values[i]]);
  rows.forEach((_, column) => {
    const pivot = rows.reduce(
      (best, row, i) => (i >= column && Math.abs(row[column]) > Math.abs(rows[best][column]) ? i : best),
      column,
    );
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    rows.forEach((row, i) => {
      const factor = row[column] / rows[column][column];
      if (i !== column) rows[i] = row.map((value, k) => value - factor * rows[column][k]);
    });
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));

function normalMoment(order, mean, deviation) {
  let moment = 0;
  for (let k = 0; 2 * k <= order; k++) {
    const ways = factorial(order) / (factorial(order - 2 * k) * factorial(k) * 2 ** k);
    moment += ways * mean ** (order - 2 * k) * deviation ** (2 * k);
  }
  return moment;
}

/** The step's figures, by the paper's symbols. `input` is as the library takes it, with `gamma` the paper's γ. */
export function plainStep({ r, sigma, lambda, gamma, delta, T, n, q = 0, options = {} as Record<string, number> }) {
  const N = ((options.nodes ?? 7) - 1) / 2;
  const dt = T / n;
  const mean = gamma - delta ** 2 / 2;
  const h = (options.c ?? 1) * Math.hypot(mean, delta);
  const levels = Array.from({ length: 2 * N + 1 }, (_, i) => i - N);
  const weights = solve(
    levels.map((_, power) => levels.map((level) => level ** power)),
    levels.map((_, power) => (power === 0 ? 1 : lambda * dt * normalMoment(power, mean / h, delta / h))),
  );
  const alpha = r - q - lambda * Math.expm1(gamma) - sigma ** 2 / 2;
  return {
    N,
    h,
    weights,
    u: sigma * Math.sqrt(dt),
    p: (1 + (alpha * Math.sqrt(dt)) / sigma) / 2,
    discount: Math.exp(-r * dt),
  };
}

/** The backward procedure. With `cut`, a node outside its levels is worth `cut.b(step, spot)`. */
export function plainPrice(input, cut?) {
  const { type, S, K, n, style } = input;
  const { N, h, weights, u, p, discount } = plainStep(input);
  let later;
  for (let i = n; i >= 0; i--) {
    const slice = Array.from({ length: i + 1 }, () => new Float64Array(2 * N * i + 1));
    for (let j = 0; j <= i; j++) {
      for (let l = -N * i; l <= N * i; l++) {
        const spot = S * Math.exp((2 * j - i) * u + l * h);
        const exercise = type === 'put' ? K - spot : spot - K;
        let value = Math.max(exercise, 0);
        if (i < n) {
          value = 0;
          for (let k = 0, at = l + N * i; k <= 2 * N; k++, at++) {
            value += discount * weights[k] * (p * later[j + 1][at] + (1 - p) * later[j][at]);
          }
          if (style === 'american') value = Math.max(value, exercise);
        }
        slice[j][l + N * i] = cut && (l > cut.kbar || l < -cut.lbar) ? cut.b(i, spot) : value;
      }
    }
    later = slice;
  }
  return later[0][0];
}

/** The numeric rule, from all of Q̃. */
export function plainNumericCut(input, eps) {
  const { type, S, K, r, T, n } = input;
  const { N, h, weights, u, p } = plainStep(input);
  let enlarged = [1];
  for (let i = 0; i < n; i++) {
    const next = new Array(enlarged.length + 2 * N).fill(0);
    enlarged.forEach((mass, at) =>
      weights.forEach((weight, k) => (next[at + k] += mass * Math.max(Math.abs(weight), Math.abs(weights[2 * N - k])))),
    );
    enlarged = next;
  }
  const comeDown = (factor, threshold) => {
    let level = N * n;
    for (let tail = 0; level > 1; level--) {
      tail += factor(level) * enlarged[level + N * n];
      if (tail >= threshold) break;
    }
    return level;
  };
  if (type === 'put') {
    const level = comeDown(() => 1, eps / (2 * Math.exp(-r * T) * K * (N + 1)));
    return { upper: level, lower: level };
  }
  const eta = eps / (2 * Math.exp(-r * T) * (p * Math.exp(u) + (1 - p) * Math.exp(-u)) ** n * S);
  const upper = comeDown((level) => (N + 1) * Math.exp(h * level), eta);
  return { upper, lower: comeDown(() => 1, eta / (N * Math.exp(h * upper) + 1)) };
}
