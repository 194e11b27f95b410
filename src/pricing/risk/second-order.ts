/**
 * Vanna, volga and charm, as slopes of vega and theta. Vanna is vega's slope in the spot, and charm theta's, so they need
 * no solve beyond those Greeks' own and hold however near an event is. Volga is vega's slope in sigma.
 */
import { intrinsicValue, type Contract } from '../model/contract';
import { periodsOf } from '../model/periods';
import { hasClosedForm } from '../model/schedule-contract';
import type { PriceProblem } from '../price';
import { Refusal } from '../refusal';
import type { Work } from '../work';
import { bumped, isInRange } from './bump';
import type { DirectGreek, SecondOrderGreek } from './greek-names';

type Result = number | Refusal;
type DirectGreeks = (
  name: DirectGreek,
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
) => Work<Result[]>;

const SLOPES = {
  vanna: { of: 'vega', by: 'spot' },
  volga: { of: 'vega', by: 'volatility' },
  charm: { of: 'theta', by: 'spot' },
} as const satisfies Record<SecondOrderGreek, { of: DirectGreek; by: 'spot' | 'volatility' }>;

/** The Greek is read this many steps from the input. */
const STENCIL = [-2, -1, 0, 1, 2];
/** The first step, as a share of the distance over which the Greek changes. A solver's noise needs a wide one. */
const [EXACT_STEP, SOLVED_STEP] = [2e-3, 0.1];
/** The step is halved, this often at most, while slopes over one step and over two differ by more than this share. */
const [MAX_HALVINGS, AGREEMENT] = [5, 0.04];
/** A slope near 0 is measured against this share of a usual one, and a Greek near 0 against this share of the strike. */
const [SMALL_SLOPE, SMALL_GREEK] = [0.25, 1e-4];
/** In ln S and in sigma, where there is no diffusion to give a scale. */
const LEAST_SCALE = 1e-3;

/** How far ln S or sigma must move to change a Greek: the diffusion's spread until the next kink, or its volatility. */
function scaleOf(contract: Contract, by: 'spot' | 'volatility'): number {
  let [variance, duration] = [0, 0];
  for (const period of contract.expiry > 0 ? periodsOf(contract) : []) {
    [variance, duration] = [variance + period.variance, duration + period.duration];
    if (by === 'spot' && period.condition && period.condition.exercise !== 'none') break;
  }
  return Math.max(Math.min(Math.sqrt(by === 'spot' ? variance : variance / duration) || 0, 1), LEAST_SCALE);
}

/** The slope per step, and how far a rougher rule is from it. It is one-sided where a value is missing. */
function slopeOf([farDown, down, middle, up, farUp]: readonly number[]): { slope: number; doubt: number } {
  const rules = [
    [(8 * (up - down) - (farUp - farDown)) / 12, (farUp - farDown) / 4],
    [(4 * up - 3 * middle - farUp) / 2, up - middle],
    [(3 * middle - 4 * down + farDown) / 2, middle - down],
  ];
  const [slope, rougher] = rules.find(([own]) => !Number.isNaN(own)) ?? [NaN, NaN];
  return { slope, doubt: Math.abs(slope - rougher) };
}

/** A second-order Greek at each pair of a spot and a strike. `direct` gives the engine's own Greeks. */
export function* secondOrderGreeks(
  name: SecondOrderGreek,
  { contract, lattice }: PriceProblem,
  spots: Float64Array,
  strikes: Float64Array,
  direct: DirectGreeks,
): Work<Result[]> {
  const { of, by } = SLOPES[name];
  const scale = scaleOf(contract, by);
  const mayBeExercised = contract.style !== 'european';

  /** The Greek of some of the options, with the input moved. NaN where it is exercised, since the Greek has a kink there. */
  function* greeksMoved(move: number, options: readonly number[]): Work<Result[]> {
    const market = by === 'volatility' ? bumped(contract, 'vega', move, 'gamma') : contract;
    if (!isInRange(market)) return options.map(() => NaN);
    const moved = Float64Array.from(options, (i) => spots[i] * (by === 'spot' ? Math.exp(move) : 1));
    const own = Float64Array.from(options, (i) => strikes[i]);
    const greeks = yield* direct(of, market, moved, own);
    if (!mayBeExercised || !greeks.includes(0)) return greeks;
    const prices = yield* direct('price', market, moved, own);
    const payoff = (k: number) => intrinsicValue({ ...market, spot: moved[k], strike: own[k] });
    return greeks.map((value, k) => (value === 0 && payoff(k) > 0 && prices[k] === payoff(k) ? NaN : value));
  }

  const results = new Array<Result>(spots.length).fill(
    new Refusal(`The ${name} cannot be found to within 2% here, where the ${of} changes abruptly. Move S a little.`),
  );
  let open = Array.from(spots.keys());
  let step = scale * (!lattice && hasClosedForm(contract) ? EXACT_STEP : SOLVED_STEP);
  for (let halvings = 0; halvings <= MAX_HALVINGS && open.length > 0; halvings++, step /= 2) {
    const stencil: Result[][] = [];
    for (const steps of STENCIL) stencil.push(yield* greeksMoved(steps * step, open));
    open = open.filter((i, k) => {
      const middle = stencil[STENCIL.indexOf(0)][k];
      if (middle instanceof Refusal || Number.isNaN(middle)) {
        results[i] = middle || 0;
        return false;
      }
      const { slope, doubt } = slopeOf(stencil.map((row) => (row[k] instanceof Refusal ? NaN : row[k])));
      const small = (SMALL_SLOPE * Math.max(Math.abs(middle), SMALL_GREEK * strikes[i]) * step) / scale;
      // A lattice's Greeks ripple, and a shorter step would only follow the ripple.
      const settled = lattice ? doubt >= 0 : doubt <= AGREEMENT * Math.max(Math.abs(slope), small);
      if (settled) results[i] = slope / step / (by === 'spot' ? spots[i] : 1);
      return !settled;
    });
  }
  return results;
}
