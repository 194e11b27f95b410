/** The law of the spot at expiry, under the pricing measure. */
import type { Contract } from '../model/contract';
import { findRoot } from '../numerics/find-root';
import { Refusal, show } from '../refusal';
import { finish, type Work } from '../work';
import { afterDividend, movedFrom } from './after-dividend';
import { densityOf, distributionOf, distributionRange, tailOf, type Distribution } from './distribution/distribution';
import { movesOf, type Dynamics, type Move } from './distribution/move';
import { atomAt, type Normal, type Side } from './distribution/series';
import { resolved, splitOf } from './distribution/split';
import { logMoneyness } from './legs';

/** Each of these may refuse a level at which the law is too sharp. */
export interface SpotLaw {
  /** The probability of ending below a level. Where the spot may end exactly on it, this and `above` sum to under 1. */
  below(level: number): number;
  above(level: number): number;
  /** Per unit of spot. */
  density(level: number): number;
  /** The least spot that it ends at or below with a probability, which is between 0 and 1. */
  quantile(probability: number): number;
}

/** The error that a blur, or taking a narrow part of the law for normal, may make in a probability. */
const TOLERANCE = 1e-5;
/** Where the law is blurred, a density of ln S must hold to this share of itself, or of 1 if it is smaller. */
const DENSITY_TOLERANCE = 1e-3;
/** A normal tail underflows beyond this. */
const ALL_DEVIATIONS = 39;
const QUANTILE_TOLERANCE = 1e-12;
/** A Fourier integral's rounding is not small beside a thinner tail than this. */
const THINNEST_TAIL = 1e-10;

type Curve = (point: number) => number;

/** The law of ln(S_T/S). Its curves leave out `ruined`, the probability that a dividend has taken the spot to 0. */
interface LogLaw extends Record<Side | 'density' | 'quantile', Curve> {
  readonly ruined: number;
  readonly atoms: readonly Normal[];
}

// eslint-disable-next-line require-yield -- It is work that is already done.
function* done<T>(result: T): Work<T> {
  return result;
}

/** A curve that is prepared when it is first read. */
function lazily(prepare: () => Curve): Curve {
  let curve: Curve | undefined;
  return (point) => (curve ??= prepare())(point);
}

function logLaw(distribution: Distribution, ruined = 0): LogLaw {
  const [below, above] = (['below', 'above'] as const).map((side) => lazily(() => tailOf(distribution, side)));
  const { low, high } = distributionRange(distribution, ALL_DEVIATIONS);

  function quantile(probability: number): number {
    if (probability <= ruined || low > high) return -Infinity;
    if (distribution.spectra.length > 0 && Math.min(probability, 1 - probability) < THINNEST_TAIL) {
      throw new Refusal(
        `The probability is too near 0 or 1 for a quantile with this schedule. Keep it over ${THINNEST_TAIL} from either.`,
      );
    }
    // Each tail is read from its own side, where it keeps its digits.
    const excess: Curve = (at) => (probability <= 0.5 ? ruined + below(at) - probability : 1 - probability - above(at));
    const [bottom, top] = [low, high].map((at) => ({ at, value: excess(at) }));
    if (bottom.value >= 0 || top.value <= 0) return bottom.value >= 0 ? low : high;
    return finish(findRoot((at) => done(excess(at)), bottom, top, QUANTILE_TOLERANCE)).at;
  }

  const atoms = distribution.normals.filter(({ variance }) => variance === 0);
  return { below, above, density: lazily(() => densityOf(distribution)), quantile, ruined, atoms };
}

/** The law of one move. A blur moves a quantile by too little to matter, so only the other curves are checked. */
function lawOfMove(move: Move): LogLaw {
  const split = splitOf(move);
  const law = logLaw(distributionOf(split));
  const checked = (name: Side | 'density', tolerance: Curve) =>
    lazily(() =>
      resolved<[number]>(
        split,
        'its law',
        (own) => (own === split ? law : logLaw(distributionOf(own)))[name],
        tolerance,
      ),
    );
  return {
    ...law,
    below: checked('below', () => TOLERANCE),
    above: checked('above', () => TOLERANCE),
    density: checked('density', (density) => DENSITY_TOLERANCE * Math.max(density, 1)),
  };
}

function lawFrom(spot: number, law: LogLaw): SpotLaw {
  const { ruined, atoms } = law;
  const strictly = (side: Side, level: number) => {
    const point = logMoneyness(level, spot);
    return Math.max(law[side](point) - atomAt(atoms, point) / 2, 0);
  };
  return {
    below: (level) => (level > 0 ? Math.min(ruined + strictly('below', level), 1) : 0),
    above: (level) => (level > 0 ? Math.min(strictly('above', level), 1) : level < 0 ? 1 : Math.max(1 - ruined, 0)),
    density(level) {
      const density = level > 0 ? law.density(logMoneyness(level, spot)) / level : 0;
      if (Number.isFinite(density)) return density;
      throw new Refusal(
        `level is ${show(level)}, which the spot may end on exactly, so the density is infinite. Use a sigma and a T above 0.`,
      );
    },
    quantile: (probability) => spot * Math.exp(law.quantile(probability)),
  };
}

function* throughDividends([first, ...others]: ReturnType<typeof movesOf>, spot: number): Work<SpotLaw> {
  let [distribution, ruined] = [movedFrom([{ weight: 1, mean: 0, variance: 0 }], first.move), 0];
  for (const { dividend, move } of others) {
    const after = yield* afterDividend(distribution, dividend / spot, move, TOLERANCE / others.length);
    [distribution, ruined] = [after.distribution, ruined + after.ruined];
  }
  return lawFrom(spot, logLaw(distribution, Math.min(ruined, 1)));
}

/** The law for any spot today. One solve serves them all, unless a dividend is cash: each spot then takes its own. */
export function spotLaws(dynamics: Dynamics): (spot: number) => Work<SpotLaw> {
  const moves = movesOf(dynamics);
  if (moves.length > 1) return (spot) => throughDividends(moves, spot);
  const law = lawOfMove(moves[0].move);
  return (spot) => done(lawFrom(spot, law));
}

export function spotLaw(contract: Dynamics & Pick<Contract, 'spot'>): Work<SpotLaw> {
  return spotLaws(contract)(contract.spot);
}
