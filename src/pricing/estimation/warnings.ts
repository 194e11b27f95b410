import { show } from '../refusal';
import { isBeyondChance, type Choice } from './choice';
import { figuresOf } from './figures';
import { isSpike, lawOf, type Peak } from './search';
import { autocorrelation, shareUnchanged } from './spread';
import type { Estimate, EstimationProblem } from './types';

/** Jumps that come more often than this in a year are not the rare events that the model has in mind. */
const MANY_JUMPS = 12;
/** Fewer than this in the whole history say little of their own law. */
const FEW_JUMPS = 5;
const STALE_SHARE = 0.05;
/** A total volatility that is this many times the history's own, or as much smaller, does not describe it. */
const VOLATILITY_MISFIT = 1.25;
const CLUSTER_LAGS = 10;
const CLUSTER_DEVIATIONS = 3;

/** Whether large returns follow large ones, more than independent returns would by chance. */
function volatilityClusters(logReturns: readonly number[]): boolean {
  const sizes = logReturns.map(Math.abs);
  return autocorrelation(sizes, CLUSTER_LAGS) > CLUSTER_DEVIATIONS / Math.sqrt(CLUSTER_LAGS * sizes.length);
}

function staleWarning(logReturns: readonly number[], { used }: Choice): string | undefined {
  const share = shareUnchanged(logReturns);
  const stale = `${show(100 * share, 2)}% of the returns are exactly 0, as stale prices give.`;
  if (used.length < logReturns.length) {
    return `${stale} They would draw sigma to 0, so they are left out, and the rest are taken to span the same time.`;
  }
  return share > STALE_SHARE
    ? `${stale} They can lower sigma and raise lambda. Leave out days without trading, or use weekly prices.`
    : undefined;
}

function jumpWarning({ fixed }: EstimationProblem, { peak, normal, used }: Choice): string | undefined {
  if (fixed.lambda === 0) return undefined;
  if (peak === normal) return 'Jumps do not improve the fit, so lambda is 0 and sigma is the whole volatility.';
  if (!isBeyondChance(peak, normal)) {
    return 'Jumps do not improve the fit by more than chance would, so lambda, gamma and delta mean little.';
  }
  if (isSpike(peak)) {
    return 'sigma ended on its lower bound: the likelihood only grows as it falls. Do not rely on these figures.';
  }
  const { expectedJumps } = lawOf(peak);
  const [lambda, jumps] = [expectedJumps * peak.space.terms.periods, expectedJumps * used.length];
  if (jumps < FEW_JUMPS) {
    return `The number of jumps to expect in this history is ${show(jumps, 2)}, too few to settle their size. A longer one would help.`;
  }
  if (fixed.lambda === undefined && lambda > MANY_JUMPS && volatilityClusters(used)) {
    return (
      `About ${show(lambda, 2)} small jumps a year mostly reflect the mix of calm and stormy times in the history. ` +
      'To find the rare large ones, hold lambda, as in lambda=2.'
    );
  }
  return undefined;
}

/** The likelihood is level in some direction, or still rises at lambda's bound. */
function unsettledWarning({ peak }: Choice, errors: Estimate['standardErrors']): string | undefined {
  const isSettled = errors.totalVolatility && !peak.space.boundedAt(peak.point).includes('expectedJumps');
  return isSettled ? undefined : 'Quite different jumps fit these returns about as well. Hold lambda, gamma or delta.';
}

function misfitWarning({ fixed }: EstimationProblem, { peak, normal }: Choice): string | undefined {
  const total = (one: Peak) => figuresOf(lawOf(one), one.space.terms).totalVolatility;
  const [fitted, own] = [total(peak), total(normal)];
  if (Math.max(fitted / own, own / fitted) < VOLATILITY_MISFIT) return undefined;
  const cause = Object.keys(fixed).length > 0 ? 'the values that are held suit' : 'one kind of jump suits';
  return `Total volatility is ${show(fitted, 3)} where the history's own is ${show(own, 3)}, so ${cause} it poorly.`;
}

export function estimateWarnings(
  problem: EstimationProblem,
  choice: Choice,
  errors: Estimate['standardErrors'],
): string[] {
  const own = [
    staleWarning(problem.history.logReturns, choice),
    jumpWarning(problem, choice),
    unsettledWarning(choice, errors),
    misfitWarning(problem, choice),
  ];
  return [...problem.warnings, ...own.filter((warning) => warning !== undefined)];
}
