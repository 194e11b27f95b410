import { brownianMove } from '../lattice/lattice';
import { latticePrice } from '../lattice/lattice-price';
import { toleranceOf, type LatticeSettings } from '../lattice/settings';
import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { orRefusal, Refusal } from '../refusal';
import type { Work } from '../work';
import { bumped, CENTRAL, FROM_ABOVE, FROM_BELOW, inputSize, isInRange, type Difference } from './bump';
import type { DirectGreek, MarketGreek } from './greek-names';
import { modelGreek } from './model-greeks';

/** A cut level moves in whole steps, so for differencing the cut may cost only this share of the strike. */
const TOLERANCE = 1e-9;
/** In ln S. When sigma is near 0, nearer spots than this would leave gamma to rounding. */
const LEAST_GAP = 1e-5;
/** Two slopes that differ by less than this are equal but for rounding, as in the exercise region. */
const SLOPE_ROUNDING = 1e-10;
/** As a share of the input's size. It is wide, to average over the ripple that the exercise boundary makes as it crosses nodes. */
const BUMP = 0.02;

/** The price without the sawtooth, and without the steps that a moving cut would put in it. */
function* smoothPrice(contract: Contract, settings: LatticeSettings): Work<number> {
  const tolerance = Math.min(toleranceOf(settings, contract.strike), TOLERANCE * contract.strike);
  const smoothing = 2 * brownianMove(contract, settings.steps);
  return (yield* latticePrice(contract, { ...settings, tolerance }, smoothing)).price;
}

/** Delta and gamma from the spots one node either side, whose lattices share their nodes with this one. */
function* spotGreek(name: 'delta' | 'gamma', contract: Contract, settings: LatticeSettings): Work<number> {
  const gap = Math.max(2 * brownianMove(contract, settings.steps), LEAST_GAP);
  const [below, above] = [-contract.spot * Math.expm1(-gap), contract.spot * Math.expm1(gap)];
  const middle = yield* smoothPrice(contract, settings);
  const left = (middle - (yield* smoothPrice({ ...contract, spot: contract.spot - below }, settings))) / below;
  const right = ((yield* smoothPrice({ ...contract, spot: contract.spot + above }, settings)) - middle) / above;
  if (name === 'delta') return (left * above + right * below) / (below + above);
  return right - left > SLOPE_ROUNDING ? (2 * (right - left)) / (below + above) : 0;
}

/** A central difference; or a one-sided one, where the input or the lattice ends on the other side. */
function* slope(name: MarketGreek, contract: Contract, settings: LatticeSettings, mean: MeanConvention): Work<number> {
  const size = BUMP * inputSize(name, contract);
  const moved = (bumps: number) => bumped(contract, name, bumps * size, mean);
  let failure: Refusal | undefined;
  for (const difference of isInRange(moved(-1)) ? [CENTRAL, FROM_ABOVE, FROM_BELOW] : [FROM_ABOVE]) {
    const sum = yield* orRefusal(weighted(difference, moved, settings));
    if (!(sum instanceof Refusal)) return sum / size;
    failure ??= sum;
  }
  // If the lattice fails at the contract itself, that is the cause to name.
  yield* smoothPrice(contract, settings);
  throw new Refusal(`The ${name} needs prices at nearby inputs, where the lattice fails: ${failure?.message}`);
}

function* weighted(
  difference: Difference,
  moved: (bumps: number) => Contract,
  settings: LatticeSettings,
): Work<number> {
  let sum = 0;
  for (const [bumps, weight] of difference) sum += weight * (yield* smoothPrice(moved(bumps), settings));
  return sum;
}

/** A Greek of the lattice price. */
export function* latticeGreek(
  name: DirectGreek,
  contract: Contract,
  settings: LatticeSettings,
  convention: MeanConvention,
): Work<number> {
  if (contract.expiry === 0) return yield* modelGreek(name, contract, convention);
  if (name === 'price') return (yield* latticePrice(contract, settings)).price;
  if (name === 'delta' || name === 'gamma') return yield* spotGreek(name, contract, settings);
  const derivative = yield* slope(name, contract, settings, convention);
  return name === 'theta' ? 0 - derivative : derivative;
}
