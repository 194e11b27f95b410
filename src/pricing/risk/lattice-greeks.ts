import { brownianMove } from '../lattice/lattice';
import { latticePrice } from '../lattice/lattice-price';
import { toleranceOf, type LatticeSettings } from '../lattice/settings';
import { hasJumps, type Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { orRefusal, Refusal } from '../refusal';
import type { Work } from '../work';
import { bumped } from './bump';
import type { GreekName, MarketGreek } from './greek-names';
import { modelGreek } from './model-greeks';

/** A cut level moves in whole steps, so for differencing the cut may cost only this share of the strike. */
const TOLERANCE = 1e-9;
/** In ln S. When sigma is near 0, nearer spots than this would leave gamma to rounding. */
const LEAST_GAP = 1e-5;
/** Two slopes that differ by less than this are equal but for rounding, as in the exercise region. */
const SLOPE_ROUNDING = 1e-10;
/** As a share of the input. It is wide, to average over the ripple that the exercise boundary makes as it crosses nodes. */
const BUMP = 0.02;
/** Inputs that can be 0 have bumps of their own: about `BUMP` of 5% for sigma and rates, and of 0.1 for lambda. */
const [ZERO_VOLATILITY_BUMP, RATE_BUMP, LEAST_INTENSITY_BUMP] = [1e-3, 1e-3, 2e-3];
/** The size of a jump, as gamma and delta are bumped by it: where there are none, and at most. */
const [NOMINAL_JUMP, GREATEST_JUMP] = [0.01, 0.25];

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

/** How far to move an input, and how far it can go down. */
function bumpOf(name: MarketGreek, contract: Contract): { size: number; room: number } {
  const { expiry, volatility, jumpIntensity, jumpVolatility, meanLogJump } = contract;
  const jumpSize = hasJumps(contract) ? Math.min(Math.hypot(meanLogJump, jumpVolatility), GREATEST_JUMP) : NOMINAL_JUMP;
  switch (name) {
    case 'theta':
      return { size: BUMP * expiry, room: expiry };
    case 'vega':
      return { size: BUMP * volatility || ZERO_VOLATILITY_BUMP, room: volatility };
    case 'rho':
    case 'divrho':
      return { size: RATE_BUMP / Math.max(Math.sqrt(expiry), 1), room: Infinity };
    case 'jumprate':
      return { size: Math.max(BUMP * jumpIntensity, LEAST_INTENSITY_BUMP / Math.max(expiry, 1)), room: jumpIntensity };
    case 'jumpmean':
      return { size: BUMP * jumpSize * Math.min(Math.exp(meanLogJump), 1), room: Infinity };
    case 'jumpvol':
      return { size: BUMP * jumpSize, room: jumpVolatility };
  }
}

/** A central difference; or a one-sided one of the same order, where the input or the lattice ends on the other side. */
function* slope(name: MarketGreek, contract: Contract, settings: LatticeSettings, mean: MeanConvention): Work<number> {
  const { size, room } = bumpOf(name, contract);
  const priceAt = (bumps: number) => smoothPrice(bumped(contract, name, bumps * size, mean), settings);
  const up = yield* orRefusal(priceAt(1));
  const down = size <= room ? yield* orRefusal(priceAt(-1)) : undefined;
  if (typeof up === 'number' && typeof down === 'number') return (up - down) / (2 * size);

  const middle = yield* priceAt(0);
  if (typeof up === 'number') return (4 * up - 3 * middle - (yield* priceAt(2))) / (2 * size);
  if (typeof down === 'number') return (3 * middle - 4 * down + (yield* priceAt(-2))) / (2 * size);
  throw new Refusal(`The ${name} needs prices at nearby inputs, where the lattice fails: ${up.message}`);
}

/** A Greek of the lattice price. */
export function* latticeGreek(
  name: GreekName,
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
