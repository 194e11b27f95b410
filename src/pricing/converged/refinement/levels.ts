import { LRUCache } from 'lru-cache';
import type { Work } from '../../work';
import { errorEnvelope, type ErrorEnvelope } from './error-envelope';
import { expiryRegion } from '../expiry-region';
import { march } from '../stepping/march';
import { chooseDiscretisation } from './choose-discretisation';
import { effortAt, type Discretisation } from '../stepping/discretisation';
import { buildProfile, roughProfile, type Profile } from './profile';
import { marketKey, type PutMarket } from '../put-market';

/** A market solved at one level, with what is needed to judge the result. */
export interface RefinementLevel {
  readonly discretisation: Discretisation;
  readonly profile: Profile;
  /** The profile of the level before. */
  readonly before: Profile;
  readonly errors: ErrorEnvelope;
  /** Whether the next level would take too long. */
  readonly last: boolean;
}

/** Two profiles to compare take three levels. */
export const FIRST_LEVEL = 2;
/** Of the finest level that is tried: a second or two of work. */
const MAX_EFFORT = 3e7;
const CACHE_BYTES = 32 * 2 ** 20;
/** An entry keeps three levels alive, each with three arrays, and the objects that hold them. */
const [BYTES_PER_ENTRY, BYTES_PER_NODE] = [4000, 48];

/** Null stands for a market in which early exercise never pays. */
const solvedLevels = new LRUCache<string, { solved: RefinementLevel | null }>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ solved }) => BYTES_PER_ENTRY + BYTES_PER_NODE * (solved?.profile.fine.nodes.length ?? 0),
});

/** Forgets every solve on this thread. No price depends on what is remembered. */
export function clearSolves(): void {
  solvedLevels.clear();
}

function* firstProfile(
  market: PutMarket,
  meshOf: PutMarket,
): Work<Pick<RefinementLevel, 'discretisation' | 'profile'> | null> {
  const atExpiry = expiryRegion(market);
  if (!atExpiry) return null;
  const reference = meshOf === market ? null : yield* solveLevel(meshOf, FIRST_LEVEL);
  const discretisation = reference
    ? { ...reference.discretisation, ceiling: atExpiry.upper }
    : yield* chooseDiscretisation(market, atExpiry);
  return { discretisation, profile: yield* roughProfile(market, discretisation) };
}

function* refine(market: PutMarket, level: number, meshOf: PutMarket): Work<RefinementLevel | null> {
  const below = yield* level > FIRST_LEVEL ? solveLevel(market, level - 1, meshOf) : firstProfile(market, meshOf);
  if (!below) return null;
  const { discretisation, profile: before } = below;
  const profile = buildProfile(market, before.fine, yield* march(market, discretisation, level));
  const last = !(effortAt(discretisation, level + 1) <= MAX_EFFORT);
  return { discretisation, profile, before, errors: errorEnvelope(before, profile), last };
}

/**
 * The market's solution at a level, or null if early exercise never pays. It depends on the arguments alone, whatever
 * the cache holds. It is solved on the mesh and time steps of `meshOf`, a nearby market, so that their errors cancel in
 * a difference.
 */
export function* solveLevel(market: PutMarket, level: number, meshOf = market): Work<RefinementLevel | null> {
  const key = `${level} ${marketKey(market)}${meshOf === market ? '' : ` on ${marketKey(meshOf)}`}`;
  let entry = solvedLevels.get(key);
  if (!entry) {
    entry = { solved: yield* refine(market, level, meshOf) };
    solvedLevels.set(key, entry);
    yield;
  }
  return entry.solved;
}
