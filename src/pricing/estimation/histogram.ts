import { JumpMixture, type ReturnLaw } from './likelihood';
import type { HistogramBin } from './types';

const BINS_PER_DEVIATION = 3;
/** Bins widen rather than pass this many, and narrow rather than fall short of that. */
const [MOST_BINS, FEWEST_BINS] = [200, 20];

/** The returns' density beside that of the `fitted` law and of the `normal` one, in even bins. */
export function histogram(logReturns: readonly number[], fitted: ReturnLaw, normal: ReturnLaw): HistogramBin[] {
  const lowest = logReturns.reduce((least, logReturn) => Math.min(least, logReturn));
  const range = logReturns.reduce((most, logReturn) => Math.max(most, logReturn)) - lowest;
  const wanted = Math.round((BINS_PER_DEVIATION * range) / Math.sqrt(normal.variance));
  const steps = Math.min(Math.max(wanted, FEWEST_BINS), MOST_BINS);
  const width = range / steps;
  const counts = new Array<number>(steps + 1).fill(0);
  for (const logReturn of logReturns) counts[Math.round((logReturn - lowest) / width)]++;
  const [withJumps, without] = [new JumpMixture(fitted), new JumpMixture(normal)];
  return counts.map((count, i) => {
    const logReturn = lowest + i * width;
    return {
      logReturn,
      observed: count / (logReturns.length * width),
      fitted: Math.exp(withJumps.weigh(logReturn)),
      normal: Math.exp(without.weigh(logReturn)),
    };
  });
}
