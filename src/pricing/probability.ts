import { LRUCache } from 'lru-cache';
import { spotLaws, type SpotLaw } from './european/law';
import type { Contract } from './model/contract';
import { attempt, orRefusal, Refusal } from './refusal';
import type { Work } from './work';

/** What JDPROB can return. Each is a reading of the law of the spot. */
export const EVENTS = ['below', 'above', 'density', 'quantile'] as const satisfies (keyof SpotLaw)[];
export type SpotEvent = (typeof EVENTS)[number];

export interface ProbabilityProblem {
  /** Only its market, spot and expiry matter. */
  readonly contract: Contract;
  readonly event: SpotEvent;
  /** A spot, or for a quantile a probability. */
  readonly level: number;
}

/** A few milliseconds of quantiles. */
const LEVELS_PER_PAUSE = 128;

/** The blocks of a spill, and the formulas of a column, share their law. */
const recentLaws = new LRUCache<string, SpotLaw>({ max: 8 });

/** The event at each pair of a spot today and a level. Each is what it would be alone. */
export function* probabilities(
  event: SpotEvent,
  contract: Contract,
  spots: Float64Array,
  levels: Float64Array,
): Work<(number | Refusal)[]> {
  const market = JSON.stringify({ ...contract, spot: 0, strike: 0 });
  let lawFrom: ReturnType<typeof spotLaws> | undefined;
  function* lawOf(spot: number): Work<SpotLaw> {
    // A column of spots shares its solve without this.
    if (lawFrom) return yield* lawFrom(spot);
    const law = recentLaws.get(`${spot} ${market}`) ?? (yield* (lawFrom = spotLaws(contract))(spot));
    recentLaws.set(`${spot} ${market}`, law);
    return law;
  }

  const results: (number | Refusal)[] = [];
  let law: SpotLaw | Refusal | undefined;
  for (const [i, spot] of spots.entries()) {
    if (!law || spot !== spots[i - 1]) law = yield* orRefusal(lawOf(spot));
    const own = law;
    results.push(own instanceof Refusal ? own : attempt(() => own[event](levels[i])));
    if (results.length % LEVELS_PER_PAUSE === 0) yield;
  }
  return results;
}

export function* probability({ contract, event, level }: ProbabilityProblem): Work<number> {
  const [result] = yield* probabilities(event, contract, Float64Array.of(contract.spot), Float64Array.of(level));
  if (result instanceof Refusal) throw result;
  return result;
}
