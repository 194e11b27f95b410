import { normalDensity, normalDistribution } from '../model/normal';
import { solveLinear } from '../numerics/solve-linear';
import type { PutMarket } from './put-market';
import type { Quadrature, Scheme } from './schemes';

// The put's exercise boundary B starts at min(1, r/q) at expiry and falls from there. Its depth is ln(start/B). The
// square of the depth is close to a polynomial in √(time to expiry), so that is what is interpolated.

/** Three or four are usual. */
const MAX_NEWTON_STEPS = 20;

/** ln B at expiry. */
export function boundaryAtExpiry({ rate, dividendYield }: PutMarket): number {
  return dividendYield > rate ? Math.log(rate / dividendYield) : 0;
}

/** The depth at one point of a rule, from its squares at the collocation nodes. */
export function depthAt({ interpolation }: Quadrature, point: number, squares: Float64Array): number {
  const size = squares.length;
  let square = 0;
  for (let k = 0, at = point * size; k < size; k++, at++) square += interpolation[at] * squares[k];
  return square > 0 ? Math.sqrt(square) : 0;
}

/**
 * A first guess at the depth. Near expiry it is σ·√(t·ln(σ/(carry·√t))²) or so, and 0.64·σ·√t where q is well above r.
 * It levels off at the perpetual put's. The other constants were fitted to save Newton steps, and change no result.
 */
function guessDepth(market: PutMarket, time: number): number {
  const { rate, dividendYield, volatility } = market;
  const start = boundaryAtExpiry(market);
  const deviation = volatility * Math.sqrt(time);
  const carry =
    (Math.max(rate - dividendYield, 0) + 0.7 * deviation * Math.max(Math.min(rate, dividendYield), 0)) * time;
  const atTheMoney = Math.sqrt(2 * Math.log(1 + deviation / (3 * carry)) + 0.4);
  const deviations = 0.64 + (atTheMoney - 0.64) / (1 + (start / deviation) ** 2);
  const early = deviation * (deviations + (start < 0 ? 0 : deviation / 2));
  const drift = (rate - dividendYield) / volatility ** 2 - 0.5;
  const exponent = drift + Math.sqrt(drift * drift + (2 * rate) / volatility ** 2);
  return early / Math.sqrt(1 + (early / (start + Math.log1p(1 / exponent))) ** 2);
}

/** What Newton's method works on. One is kept for each scheme, since a solve never pauses. */
interface System {
  readonly depths: Float64Array;
  readonly residuals: Float64Array;
  readonly jacobian: Float64Array;
  /** For each point of the equation in hand: the two sides' derivatives by the depth there, over that depth. */
  readonly leftSlopes: Float64Array;
  readonly rightSlopes: Float64Array;
}

const systems = new Map<Scheme, System>();

function systemOf(scheme: Scheme): System {
  let system = systems.get(scheme);
  if (system) return system;
  const size = scheme.equations.length;
  const points = scheme.equations[size - 1].weights.length;
  const [depths, residuals, jacobian, leftSlopes, rightSlopes] = [size, size, size * size, points, points].map(
    (length) => new Float64Array(length),
  );
  systems.set(scheme, (system = { depths, residuals, jacobian, leftSlopes, rightSlopes }));
  return system;
}

/**
 * Writes one node's residual and its row of the Jacobian. The equation is smooth pasting, that delta is −1 on the
 * boundary. With τ the node's time to expiry, and d₁ for a spot of B(τ), a strike of B(τ − t) and a life of t:
 *
 *   e^(−qτ)·N(d₁ at strike 1) + q·∫ e^(−qt)·N(d₁) dt = ∫ (r/B(τ − t) − q)·e^(−qt)·n(d₁)/(σ√t) dt
 *
 * A negative q's integral moves to the right. Both sides are then positive, and the residual is the log of their ratio,
 * which stays close to linear however deep the boundary lies.
 */
function linearise(market: PutMarket, rule: Quadrature, node: number, squares: Float64Array, system: System): void {
  const { rate, dividendYield, volatility } = market;
  const { expiry, rootTimes, weights, interpolation } = rule;
  const { depths, residuals, jacobian, leftSlopes, rightSlopes } = system;
  const drift = rate - dividendYield + (volatility * volatility) / 2;
  const rateOverStart = Math.max(rate, dividendYield);
  const leftYield = Math.max(dividendYield, 0);
  const rightYield = leftYield - dividendYield;

  const spread = volatility * Math.sqrt(expiry);
  const atStrike = (boundaryAtExpiry(market) - depths[node] + drift * expiry) / spread;
  const discount = Math.exp(-dividendYield * expiry);
  let left = discount * normalDistribution(atStrike);
  let right = 0;
  let leftOwn = (-discount * normalDensity(atStrike)) / spread;
  let rightOwn = 0;
  for (let point = 0; point < weights.length; point++) {
    const time = rootTimes[point] * rootTimes[point];
    const depth = depthAt(rule, point, squares);
    const perDeviation = 1 / (volatility * rootTimes[point]);
    const d1 = (depth - depths[node] + drift * time) * perDeviation;
    const weight = dividendYield === 0 ? weights[point] : weights[point] * Math.exp(-dividendYield * time);
    const probability = dividendYield === 0 ? 0 : weight * normalDistribution(d1);
    const density = weight * normalDensity(d1) * perDeviation;
    const interest = rateOverStart * Math.exp(depth) * density;
    const carry = interest - dividendYield * density;
    left += leftYield * probability;
    right += rightYield * probability + carry;
    const rightSlope = rightYield * density - carry * d1 * perDeviation;
    leftOwn -= leftYield * density;
    rightOwn -= rightSlope;
    const perDepth = depth > 0 ? 1 / depth : 0;
    leftSlopes[point] = leftYield * density * perDepth;
    rightSlopes[point] = (rightSlope + interest) * perDepth;
  }

  const size = depths.length;
  const [perLeft, perRight, row] = [1 / left, 1 / right, node * size];
  for (let point = 0; point < weights.length; point++) {
    leftSlopes[point] = leftSlopes[point] * perLeft - rightSlopes[point] * perRight;
  }
  for (let k = 0; k < size; k++) {
    let slope = 0;
    for (let point = 0; point < weights.length; point++) slope += leftSlopes[point] * interpolation[point * size + k];
    jacobian[row + k] = slope * depths[k];
  }
  jacobian[row + node] += leftOwn * perLeft - rightOwn * perRight;
  residuals[node] = Math.log(left * perRight);
}

/** The squares of the boundary's depths at the scheme's nodes, or null if Newton's method does not settle. */
export function solveSquaredDepths(market: PutMarket, scheme: Scheme): Float64Array | null {
  const { equations, tolerance } = scheme;
  const system = systemOf(scheme);
  const { depths, residuals, jacobian } = system;
  const size = depths.length;
  const squares = new Float64Array(size);
  for (let node = 0; node < size; node++) {
    depths[node] = guessDepth(market, equations[node].expiry);
    squares[node] = depths[node] * depths[node];
  }
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    for (let node = 0; node < size; node++) linearise(market, equations[node], node, squares, system);
    solveLinear(jacobian, residuals);
    let largest = 0;
    for (let node = 0; node < size; node++) {
      largest = Math.max(largest, Math.abs(residuals[node]));
      depths[node] = Math.min(Math.max(depths[node] - residuals[node], depths[node] / 2), depths[node] * 2);
      squares[node] = depths[node] * depths[node];
    }
    if (largest <= tolerance * depths[size - 1]) return squares;
  }
  return null;
}
