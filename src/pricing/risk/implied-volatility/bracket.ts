import { hasJumps } from '../../model/contract';
import { findRoot, type Sample } from '../../numerics/find-root';
import { orRefusal, Refusal, show } from '../../refusal';
import type { Work } from '../../work';
import { HIGHEST_VOLATILITY, type Target } from './target';

/** Where to start if there is no guess, or it cannot be priced. A lattice is valid only for a range of volatilities. */
const USUAL_VOLATILITIES = [0.25, 0.5, 1, 0.1, 2];

/** The first of `candidates` that can be priced. */
function* firstSample(excess: (volatility: number) => Work<number>, candidates: number[]): Work<Sample> {
  let refusal: Refusal | undefined;
  for (const at of candidates) {
    const result = yield* orRefusal(excess(at));
    if (typeof result === 'number') return { at, value: result };
    refusal ??= result;
  }
  throw refusal as Refusal;
}

/** The refusal of a price beyond `nearest`, the sample at the end of the volatilities that can be priced. */
function outOfReach(
  { problem: { contract, lattice }, price }: Target,
  nearest: Sample,
  obstacle: Refusal | undefined,
): Refusal {
  const side = nearest.value > 0 ? 'below' : 'above';
  const reached = `price is ${show(price)}, ${side} ${show(price + nearest.value, 8)}, the price at sigma = ${show(nearest.at, 4)}`;
  if (obstacle) {
    const remedy = lattice ? 'Use more steps, or leave n out.' : obstacle.message;
    return new Refusal(`${reached}, beyond which it cannot be priced. ${remedy}`);
  }
  if (side === 'above') {
    return new Refusal(`${reached} (10,000%), where the search ends. Check the price, and that T is in years.`);
  }
  const given = [hasJumps(contract) ? 'these jumps' : '', contract.schedule ? 'this schedule' : ''].filter(Boolean);
  return new Refusal(
    `${reached}, which is the least that any sigma gives${given.length > 0 ? ' with ' : ''}${given.join(' and ')}.`,
  );
}

/**
 * The sure search. It walks from `guess` towards the price in growing strides, then closes in on it to within
 * `tolerance`, or says why it is out of reach. The price rises with sigma.
 */
export function* bracketSearch(target: Target, guess: number, tolerance: number): Work<number> {
  const excess = (volatility: number) => target.excessAt(volatility);
  const guesses = guess > 0 ? [Math.min(guess, HIGHEST_VOLATILITY)] : [];
  let near = yield* firstSample(excess, [...guesses, ...USUAL_VOLATILITIES]);
  const direction = near.value > 0 ? -1 : 1;
  let end = direction > 0 ? HIGHEST_VOLATILITY : 0;
  let obstacle: Refusal | undefined;
  for (let stride = 0.04 * near.at + 0.002; near.value !== 0; stride *= 3) {
    const left = Math.abs(end - near.at);
    if (left <= (obstacle ? 1e-6 : 0)) throw outOfReach(target, near, obstacle);
    const at = obstacle ? (near.at + end) / 2 : stride < left ? near.at + direction * stride : end;
    const result = yield* orRefusal(excess(at));
    if (result instanceof Refusal) [end, obstacle] = [at, result];
    else if (result * direction > 0) return (yield* findRoot(excess, near, { at, value: result }, tolerance)).at;
    else near = { at, value: result };
  }
  return near.at;
}
