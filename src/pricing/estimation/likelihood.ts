/**
 * The likelihood of Merton's model. Given k jumps in a period, its log return is normal, with the mean m + k·γ′ and the
 * variance σ²·Δt + k·δ². Its density is the sum of those normals with Poisson's weights.
 */
import { pacer, type Work } from '../work';

/** The law of one period's log return. */
export interface ReturnLaw {
  /** m, the mean of a return without a jump */
  readonly drift: number;
  /** σ²·Δt */
  readonly variance: number;
  /** λ·Δt */
  readonly expectedJumps: number;
  /** γ′ */
  readonly meanLogJump: number;
  /** δ² */
  readonly jumpVariance: number;
}

export const LAW_FIELDS = ['drift', 'variance', 'expectedJumps', 'meanLogJump', 'jumpVariance'] as const;

/** Log returns, each of which stands for `counts` of its like, or for one. */
export interface Sample {
  readonly logReturns: readonly number[];
  readonly counts?: readonly number[];
}

const { exp, log } = Math;

/** More jumps than this in one period are left out. */
const MOST_JUMPS = 200;
/** A term whose logarithm is this far below the largest changes the sum by less than 2e-11. */
const NEGLIGIBLE = 25;
/** What a term costs, with its exponential, in multiply-adds. */
const TERM_OPERATIONS = 60;

/** The sum over the number of jumps, prepared for one law. */
export class JumpMixture {
  /** The chance of each number of jumps, given the return that was last weighed. The first `length` hold. */
  readonly chances: number[] = [];
  length = 0;
  private readonly logPeaks: number[] = [];

  constructor(private readonly law: ReturnLaw) {
    const { variance, expectedJumps, jumpVariance } = law;
    for (let k = 0, logWeight = -expectedJumps; k <= MOST_JUMPS && logWeight > -Infinity; k++) {
      this.logPeaks.push(logWeight - log(2 * Math.PI * (variance + k * jumpVariance)) / 2);
      logWeight += log(expectedJumps / (k + 1));
    }
  }

  /**
   * The log density of a return. A far return is best explained by more jumps than are likely beforehand, so the sum
   * runs until its own terms fall, and in logarithms.
   */
  weigh(logReturn: number): number {
    const { chances, logPeaks } = this;
    const { drift, variance, meanLogJump, jumpVariance } = this.law;
    let largest = -Infinity;
    let length = 0;
    while (length < logPeaks.length) {
      const k = length++;
      const miss = logReturn - drift - k * meanLogJump;
      const term = (chances[k] = logPeaks[k] - (miss * miss) / (2 * (variance + k * jumpVariance)));
      if (term > largest) largest = term;
      else if (term < largest - NEGLIGIBLE && term < chances[k - 1]) break;
    }
    let total = 0;
    for (let k = 0; k < length; k++) total += chances[k] = exp(chances[k] - largest);
    for (let k = 0; k < length; k++) chances[k] /= total;
    this.length = length;
    return largest + log(total);
  }
}

/** The log-likelihood, and its derivative by each field of the law. */
export function* logLikelihood(law: ReturnLaw, { logReturns, counts }: Sample): Work<{ value: number; by: ReturnLaw }> {
  const { drift, variance, expectedJumps, meanLogJump, jumpVariance } = law;
  const mixture = new JumpMixture(law);
  const isDue = pacer();
  const by = { drift: 0, variance: 0, expectedJumps: 0, meanLogJump: 0, jumpVariance: 0 };
  let value = 0;
  for (let i = 0; i < logReturns.length; i++) {
    const count = counts ? counts[i] : 1;
    value += count * mixture.weigh(logReturns[i]);
    for (let k = 0; k < mixture.length; k++) {
      const weight = count * mixture.chances[k];
      const precision = 1 / (variance + k * jumpVariance);
      const byMean = (logReturns[i] - drift - k * meanLogJump) * precision;
      const byVariance = (byMean * byMean - precision) / 2;
      by.drift += weight * byMean;
      by.variance += weight * byVariance;
      by.expectedJumps += weight * (k > 0 ? k / expectedJumps - 1 : -1);
      by.meanLogJump += weight * k * byMean;
      by.jumpVariance += weight * k * byVariance;
    }
    if (isDue(TERM_OPERATIONS * mixture.length)) yield;
  }
  return { value, by };
}

/** For each return, the probability that it holds a jump. */
export function* jumpChances(law: ReturnLaw, logReturns: readonly number[]): Work<number[]> {
  const mixture = new JumpMixture(law);
  const isDue = pacer();
  const chances = [];
  for (const logReturn of logReturns) {
    mixture.weigh(logReturn);
    chances.push(1 - mixture.chances[0]);
    if (isDue(TERM_OPERATIONS * mixture.length)) yield;
  }
  return chances;
}
