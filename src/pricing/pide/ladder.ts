import { LRUCache } from 'lru-cache';
import type { Work } from '../work';
import { errorEnvelope, type ErrorEnvelope } from './error-envelope';
import { expiryRegion } from './expiry-region';
import { march } from './march';
import { effortAt, planSolve, type Plan } from './plan';
import { buildProfile, roughProfile, type Profile } from './profile';
import { marketKey, type PutMarket } from './put-market';

/** A market solved at one level, with what is needed to judge the result. */
export interface Rung {
  readonly plan: Plan;
  readonly profile: Profile;
  /** The profile of the level before. */
  readonly before: Profile;
  readonly errors: ErrorEnvelope;
  /** Whether the next level would take too long. */
  readonly last: boolean;
}

/** Two profiles to compare take three levels. */
export const FIRST_LEVEL = 2;
/** Of the finest level that is tried: two or three seconds' work. */
const MAX_EFFORT = 1.5e7;
const CACHE_BYTES = 32 * 2 ** 20;

/** Null stands for a market in which early exercise never pays. */
const rungs = new LRUCache<string, { rung: Rung | null }>({
  maxSize: CACHE_BYTES,
  // A rung keeps three levels alive, each with three arrays, and the objects that hold them.
  sizeCalculation: ({ rung }) => (rung ? 4000 + 48 * rung.profile.fine.nodes.length : 400),
});

/** Forgets every solve on this thread. No price depends on what is remembered. */
export function clearSolves(): void {
  rungs.clear();
}

function* firstProfile(market: PutMarket, meshOf: PutMarket): Work<Pick<Rung, 'plan' | 'profile'> | null> {
  const atExpiry = expiryRegion(market);
  if (!atExpiry) return null;
  const lender = meshOf === market ? null : yield* solveRung(meshOf, FIRST_LEVEL);
  const plan = lender ? { ...lender.plan, ceiling: atExpiry.upper } : yield* planSolve(market, atExpiry);
  return { plan, profile: yield* roughProfile(market, plan) };
}

function* climb(market: PutMarket, level: number, meshOf: PutMarket): Work<Rung | null> {
  const below = yield* level > FIRST_LEVEL ? solveRung(market, level - 1, meshOf) : firstProfile(market, meshOf);
  if (!below) return null;
  const { plan, profile: before } = below;
  const profile = buildProfile(market, before.fine, yield* march(market, plan, level));
  const last = !(effortAt(plan, level + 1) <= MAX_EFFORT);
  return { plan, profile, before, errors: errorEnvelope(before, profile), last };
}

/**
 * The market's solution at a level, or null if early exercise never pays. It depends on the arguments alone, whatever
 * the cache holds. A nearby market given as `meshOf` lends its mesh and time steps, so that their errors cancel in
 * a difference.
 */
export function* solveRung(market: PutMarket, level: number, meshOf = market): Work<Rung | null> {
  const key = `${level} ${marketKey(market)}${meshOf === market ? '' : ` on ${marketKey(meshOf)}`}`;
  let entry = rungs.get(key);
  if (!entry) {
    entry = { rung: yield* climb(market, level, meshOf) };
    rungs.set(key, entry);
    yield;
  }
  return entry.rung;
}
