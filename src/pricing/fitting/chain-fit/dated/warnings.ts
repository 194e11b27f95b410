/** What the user should know of a dated fit, beyond what is said of any fit. */
import type { Move } from '../../../european/distribution/move';
import { jumpVariance } from '../../../model/jumps';
import { sum } from '../../../numerics/statistics';
import { show } from '../../../refusal';
import type { FitProblem } from '../../fit-types';
import { labelOf } from '../quotes/expiries';
import type { Arbitrage } from './calendar-arbitrage';
import type { Stretch } from './stretch';

/** With fewer quotes than this at every expiry, the shape of a smile is the priors' more than the market's. */
const FEWEST_FOR_SHAPE = 4;
/** The last stretch is compared with those in this share of the last expiry's life, and is odd by this factor in volatility. */
const [RECENT, ODD] = [0.3, 1.5];

function arbitrageWarning(problem: FitProblem, { smile: { expiry }, rival }: Arbitrage): string {
  const fault =
    rival.time < expiry.time ? 'less variance than those for the earlier' : 'more variance than those for the later';
  return `The quotes for ${labelOf(problem, expiry.when)} imply ${fault} ${labelOf(problem, rival.when)}. That is a calendar arbitrage, so they were left out.`;
}

/** The last stretch's jumps go on for ever, and a short one may hold an event, a weekend or just noise. */
function lastStretchWarning(problem: FitProblem, stretches: readonly Stretch[], moves: readonly Move[]): string[] {
  const { when, time } = stretches.at(-1)!.smile.expiry;
  // After the last date, sigma is the average up to it.
  const diffusion =
    sum(moves.map(({ variance }, j) => variance - stretches[j].knownEarnings - stretches[j].blankEarnings)) / time;
  const volatilityFrom = (first: number) =>
    Math.sqrt(
      Math.max(diffusion, 0) +
        jumpVariance(moves.slice(first).flatMap(({ jumps }) => jumps)) /
          sum(stretches.slice(first).map(({ duration }) => duration)),
    );
  const ratio =
    volatilityFrom(stretches.length - 1) /
    volatilityFrom(stretches.findIndex(({ smile }) => smile.expiry.time > (1 - RECENT) * time));
  if (!(ratio > ODD || ratio < 1 / ODD)) return [];
  return [
    `The short stretch before the last expiry, ${labelOf(problem, when)}, has ${show(ratio, 2)} times the volatility of the time before it, and its jumps go on for ever. To price later options, fit without that expiry.`,
  ];
}

export function datedWarnings(
  problem: FitProblem,
  stretches: readonly Stretch[],
  moves: readonly Move[],
  arbitrage: readonly Arbitrage[],
): string[] {
  const thin = stretches.every(({ smile }) => smile.options.length < FEWEST_FOR_SHAPE);
  return [
    ...arbitrage.map((one) => arbitrageWarning(problem, one)),
    ...(thin ? ['So few strikes do not pin down the jumps, so trust prices only near them. Add strikes.'] : []),
    ...lastStretchWarning(problem, stretches, moves),
  ];
}
