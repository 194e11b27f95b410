/** Which peak of the likelihood is the estimate. The highest may be the spike, or jumps that only fit noise. */
import type { Work } from '../work';
import type { Terms } from './law-space';
import { exactPeak, isSpike, normalPeak, roughPeaks, type Peak } from './search';
import { shareUnchanged } from './spread';
import { JUMP_PARAMETERS, MIN_RETURNS } from './types';

export interface Choice {
  readonly peak: Peak;
  /** The likeliest law without jumps. */
  readonly normal: Peak;
  /** The returns that both are of. */
  readonly used: readonly number[];
}

/** A spike is put down to stale prices if more than this share of the returns are exactly 0. */
const LEAST_STALE = 0.01;

/** Akaike's rule: each parameter has to add 1 to the log-likelihood. */
const gainToKeepJumps = ({ fixed }: Terms): number => JUMP_PARAMETERS.filter((name) => !(name in fixed)).length;

/**
 * Normal returns gain more than this from jumps in about one history of fifty, or fewer. The usual chi-squared law does
 * not hold, since a jump's size means nothing at a lambda of 0; `bench/estimation.ts` counts instead.
 */
const gainBeyondChance = (terms: Terms): number => gainToKeepJumps(terms) + 2;

export const isBeyondChance = (peak: Peak, normal: Peak): boolean =>
  peak.value - normal.value > gainBeyondChance(peak.space.terms);

export function* choosePeak(used: readonly number[], terms: Terms): Work<Choice> {
  const normal = yield* normalPeak(used, terms);
  if (terms.fixed.lambda === 0) return { peak: normal, normal, used };

  const isHeld = 'lambda' in terms.fixed;
  const peaks = (yield* roughPeaks(used, terms, normal)).filter(({ gain }) => isHeld || gain > gainToKeepJumps(terms));
  if (peaks.length === 0) return { peak: normal, normal, used };
  const isStale = shareUnchanged(used) > LEAST_STALE && isSpike(peaks[0]);
  // Jumps of one sign have a peak even where stale prices draw every other climb, and it then explains one tail only.
  const rough = peaks.find((peak) => !isSpike(peak) && !(isStale && peak.oneSided));
  const inner = rough && (yield* exactPeak(used, rough));
  if (inner && !isSpike(inner) && isBeyondChance(inner, normal)) return { peak: inner, normal, used };

  const highest = inner && rough === peaks[0] ? inner : yield* exactPeak(used, peaks[0]);
  if (isSpike(highest) && isBeyondChance(highest, normal)) {
    const moves = used.filter((logReturn) => logReturn !== 0);
    if (!isStale || moves.length < MIN_RETURNS) return { peak: highest, normal, used };
    // The spike stands on the repeated prices. Without them, fewer returns span the same years.
    return yield* choosePeak(moves, { ...terms, periods: (terms.periods * moves.length) / used.length });
  }
  const peak = inner ?? highest;
  return { peak: isHeld || !isSpike(peak) ? peak : normal, normal, used };
}
