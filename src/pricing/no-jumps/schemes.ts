import { gaussLegendre } from '../numerics/gauss-legendre';

/** A rule for integrals over the time t that passes, up to `expiry`, of something that depends on the boundary then. */
export interface Quadrature {
  readonly expiry: number;
  /** √t at each point. */
  readonly rootTimes: Float64Array;
  readonly weights: Float64Array;
  /** A row for each point: the weights that interpolate the boundary there from the collocation nodes. */
  readonly interpolation: Float64Array;
}

/** How finely the boundary is resolved. Time is in units of the option's life, so one scheme serves every market. */
export interface Scheme {
  /** For each collocation node, the rule for its equation. Their expiries rise to 1. */
  readonly equations: readonly Quadrature[];
  /** The rule for the early-exercise premium. */
  readonly premium: Quadrature;
  /** Newton's method ends at a step this small beside the boundary's depth. What is left is about its square. */
  readonly tolerance: number;
  /** A bound on the premium's error, as a share of carry·(1 + σ√T), from surveys against a far finer scheme. */
  readonly relativeError: number;
}

/** A stretch of the variable of integration, which runs from 0 to 1, and its number of points. */
type Panel = readonly [from: number, to: number, points: number];
/** A change of variable: t as a share of the expiry, and its derivative. */
type Substitution = (variable: number) => [share: number, slope: number];

/** Takes out the square roots at both ends: the density's 1/√t, and the boundary's √(time left). */
const FOR_EQUATIONS: Substitution = (v) => [Math.sin((Math.PI * v) / 2) ** 2, (Math.PI / 2) * Math.sin(Math.PI * v)];
/** The same, with more points at small t, where a spot near the boundary makes the integrand steep. */
const FOR_PREMIUM: Substitution = (v) => [v ** 3 * (4 - 3 * v), 12 * v * v * (1 - v)];

/** Chebyshev nodes in √time, from just above 0 up to 1. */
function collocationNodes(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (1 - Math.cos((Math.PI * (i + 1.5)) / (count + 0.5))) / 2);
}

/** Lagrange's weights at `point`, for a polynomial that is also 0 at 0. */
function lagrangeWeights(nodes: readonly number[], point: number): number[] {
  return nodes.map((own) =>
    nodes.reduce((weight, other) => (other === own ? weight : (weight * (point - other)) / (own - other)), point / own),
  );
}

function quadrature(nodes: number[], expiry: number, substitution: Substitution, panels: Panel[]): Quadrature {
  const points = panels.flatMap(([from, to, count]) => gaussLegendre(count, from, to));
  const rootTimes = new Float64Array(points.length);
  const weights = new Float64Array(points.length);
  const interpolation = new Float64Array(points.length * nodes.length);
  points.forEach(({ at, weight }, i) => {
    const [share, slope] = substitution(at);
    rootTimes[i] = Math.sqrt(expiry * share);
    weights[i] = weight * slope * expiry;
    interpolation.set(lagrangeWeights(nodes, Math.sqrt(expiry * (1 - share))), i * nodes.length);
  });
  return { expiry, rootTimes, weights, interpolation };
}

/** Nodes near expiry weigh little in a price, so the first equation has `fewestPoints`, and each later one a point more. */
function rules(nodeCount: number, fewestPoints: number, premiumPanels: Panel[]): Pick<Scheme, 'equations' | 'premium'> {
  const nodes = collocationNodes(nodeCount);
  return {
    equations: nodes.map((node, i) => quadrature(nodes, node * node, FOR_EQUATIONS, [[0, 1, fewestPoints + i]])),
    premium: quadrature(nodes, 1, FOR_PREMIUM, premiumPanels),
  };
}

let quick: Scheme | undefined;
let fine: Scheme | undefined;

/** For prices in ordinary markets. */
export function quickScheme(): Scheme {
  return (quick ??= { ...rules(12, 4, [[0, 1, 40]]), tolerance: 1e-4, relativeError: 8e-6 });
}

/** For harder markets, and for Greeks: its panels halve towards t = 0, which gamma needs next to the boundary. */
export function fineScheme(): Scheme {
  if (fine) return fine;
  const halving = Array.from({ length: 12 }, (_, i): Panel => [2 ** (-4 - i), 2 ** (-3 - i), 7]);
  return (fine = { ...rules(24, 8, [...halving, [1 / 8, 1, 112]]), tolerance: 1e-6, relativeError: 8e-7 });
}
