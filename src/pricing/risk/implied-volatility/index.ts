import { hasJumps, type Contract } from '../../model/contract';
import { europeanEquivalent } from '../../model/schedule-contract';
import type { PriceProblem } from '../../price';
import { orRefusal } from '../../refusal';
import { finish, type Work } from '../../work';
import { blackVolatility } from './black';
import { checkBounds } from './bounds';
import { bracketSearch } from './bracket';
import { requireSingledOut } from './flatness';
import { canFall, isLikelyToFall, scanSearch } from './scan';
import { secantSearch } from './secant';
import { HIGHEST_VOLATILITY, Target } from './target';

/** How closely sigma is found: to rounding for Merton's series, and well within the engine's own error otherwise. */
const BY_SERIES = { lastStep: 1e-10, tolerance: 1e-13 };
const BY_ENGINE = { lastStep: 1e-5, tolerance: 1e-9 };
const WITH_SCHEDULE = { lastStep: 1e-4, tolerance: 1e-9 };

/** The σ² that gives a price by Black's formula, with no jumps. */
function blackVariance({ type, spot, strike, rate, dividendYield, expiry }: Contract): (price: number) => number {
  const asset = spot * Math.exp(-dividendYield * expiry);
  const cash = strike * Math.exp(-rate * expiry);
  return (price) => blackVolatility(type, asset, cash, price) ** 2 / expiry;
}

/** NaN where the quick search fails. */
function* quickSearch(target: Target, simplerVariance: (price: number) => number, lastStep: number): Work<number> {
  const priceAt = (volatility: number) => target.priceAt(volatility);
  const found = yield* orRefusal(
    secantSearch({ price: target.price, priceAt, simplerVariance, lastStep, highest: HIGHEST_VOLATILITY }),
  );
  return typeof found === 'number' ? found : NaN;
}

/** The σ² that gives a price by Merton's series, for the European option most like the contract. */
function seriesVariance(contract: Contract): (price: number) => number {
  // With no diffusion, the equivalent's variance is what the schedule's earnings add.
  const european = europeanEquivalent({ ...contract, volatility: 0 });
  const byBlack = blackVariance(european);
  const bySeries = (price: number) =>
    finish(quickSearch(new Target({ contract: european, lattice: null }, price), byBlack, BY_SERIES.lastStep)) ** 2;
  const total = hasJumps(contract) ? bySeries : byBlack;
  return (price) => total(price) - european.volatility ** 2;
}

/**
 * The diffusion volatility at which the contract is worth `price`. Each model is searched with the help of a simpler
 * one: Merton's series with Black's formula, and every other engine with Merton's series.
 */
export function* impliedVolatility(problem: PriceProblem & { readonly price: number }): Work<number> {
  const { contract, lattice, price } = problem;
  const target = new Target(problem, price);
  checkBounds(contract, price);
  const isSeries = !lattice && !contract.schedule && contract.style === 'european';
  const { lastStep, tolerance } = isSeries ? BY_SERIES : contract.schedule ? WITH_SCHEDULE : BY_ENGINE;
  const simplerVariance = isSeries ? blackVariance(contract) : seriesVariance(contract);
  const found = isLikelyToFall(contract) ? NaN : yield* quickSearch(target, simplerVariance, lastStep);
  if (!(found > 0) && canFall(contract)) return yield* scanSearch(target, tolerance);
  const root = found > 0 ? found : yield* bracketSearch(target, Math.sqrt(simplerVariance(price)), tolerance);
  yield* requireSingledOut(target, root);
  return root;
}
