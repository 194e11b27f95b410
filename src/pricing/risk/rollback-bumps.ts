// The markets whose solves make up a Greek of the rollback's price.
import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import type { PutPeriod } from '../payoff';
import { problemKey, problemOf, type Problem } from '../rollback/refinement/solves';
import { periodsToSolve } from '../rollback/thinning';
import { bumped, CENTRAL, FROM_ABOVE, inputSize, isInRange, type Difference } from './bump';
import type { Derivative, MarketGreek } from './greek-names';

/** As shares of the input's size. Where the slopes on a bump's two sides differ, it crosses a kink, and the next is tried. */
const BUMPS = [3e-4, 1e-5];
/** In years. Less time would change the price by little more than its rounding. */
const LEAST_TIME_BUMP = 1e-8;
/** The grids for jumprate leave room for this many more jumps, since the market itself may have none. */
const SPARE_JUMPS = 0.05;

/** A market beside the contract's, and a name that stands for its periods. */
interface Nearby {
  readonly name: string;
  readonly periods: readonly PutPeriod[];
}

export interface Bump {
  readonly size: number;
  readonly difference: Difference;
  readonly markets: readonly Nearby[];
}

/** What one Greek needs of a market, for every spot. */
export interface Prepared {
  /** Its grids serve every solve. */
  readonly problem: Problem;
  /** Null if that problem is the contract's own. */
  readonly own: Nearby | null;
  /** None for delta and gamma. */
  readonly bumps: readonly Bump[];
}

const nearby = (contract: Contract): Nearby => ({ name: problemKey(contract), periods: periodsToSolve(contract) });

/** Time passes in the first period alone, so every date draws nearer, and theta holds however near the first is. */
function timeBump([first, ...rest]: readonly PutPeriod[], share: number): Bump {
  const size = Math.min(Math.max(share * first.duration, LEAST_TIME_BUMP), first.duration / 100);
  const markets = CENTRAL.map(([bumps]) => {
    const kept = 1 - (bumps * size) / first.duration;
    const shortened = {
      ...first,
      interest: kept * first.interest,
      payout: kept * first.payout,
      variance: kept * first.variance,
      jumps: first.jumps.map((kind) => ({ ...kind, count: kept * kind.count })),
    };
    return { name: `${bumps * size} later`, periods: [shortened, ...rest] };
  });
  return { size, difference: CENTRAL, markets };
}

function inputBump(name: MarketGreek, contract: Contract, convention: MeanConvention, share: number): Bump {
  const size = share * inputSize(name, contract);
  const moved = (bumps: number) => bumped(contract, name, bumps * size, convention);
  const difference = isInRange(moved(-1)) ? CENTRAL : FROM_ABOVE;
  return { size, difference, markets: difference.map(([bumps]) => nearby(moved(bumps))) };
}

export function prepare(name: Derivative, contract: Contract, convention: MeanConvention): Prepared {
  const roomy = name === 'jumprate' && bumped(contract, name, SPARE_JUMPS / contract.expiry, convention);
  const problem = problemOf(roomy || contract);
  const bumps =
    name === 'delta' || name === 'gamma'
      ? []
      : BUMPS.map((share) =>
          name === 'theta' ? timeBump(problem.periods, share) : inputBump(name, contract, convention, share),
        );
  return { problem, own: roomy ? nearby(contract) : null, bumps };
}
