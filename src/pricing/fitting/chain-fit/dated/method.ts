/** A sigma and up to two kinds of jump for each stretch between expiries. */
import { MAX_SCHEDULE_ROWS } from '../../../limits';
import { NO_JUMPS } from '../../../model/jumps';
import { sumOfSquares } from '../../../numerics/least-squares';
import { rootMeanSquare, sum } from '../../../numerics/statistics';
import { Refusal } from '../../../refusal';
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import type { JumpMethod, Search, SmileFit } from '../model/smile-fit';
import { smilesOf, type Expiry, type Smile } from '../quotes/expiries';
import { calendarArbitrage, type Arbitrage } from './calendar-arbitrage';
import { smileErrors } from './smile-errors';
import { moveOf, PER_KIND, stretchesOf } from './stretch';
import { sweep, WORTH_A_PARAMETER, type Sweep } from './sweep';
import { datedWarnings } from './warnings';
import type { Prepared } from './window';

const MOST_KINDS = 2;
/** A sigma, a yield and the jumps. */
const ROWS_PER_EXPIRY = 2 + MOST_KINDS;

function* prepare(problem: FitProblem, smiles: readonly Smile[]): Work<Prepared[]> {
  const stretches = stretchesOf(problem, smiles);
  yield;
  const prepared: Prepared[] = [];
  for (const [j, stretch] of stretches.entries()) {
    prepared.push({ ...stretch, ...(yield* smileErrors(stretches.slice(0, j + 1))) });
  }
  return prepared;
}

/** The fit with the fewest kinds of jump that the quotes allow. */
function* simplest(stretches: readonly Prepared[], progress: (share: number) => void): Work<Sweep> {
  // Neighbours are tied, so a kind adds far fewer free parameters than it has in all.
  const price = WORTH_A_PARAMETER * PER_KIND * Math.sqrt(stretches.length);
  const score = ({ kinds, errors }: Sweep) => sumOfSquares(errors) + price * kinds;
  let best = yield* sweep(stretches, 0, new Map(), () => {});
  for (let kinds = 1; kinds <= MOST_KINDS && sumOfSquares(best.errors) > price; kinds++) {
    const richer = yield* sweep(stretches, kinds, new Map(), (share) => progress((kinds - 1 + share) / MOST_KINDS));
    if (score(richer) < score(best)) best = richer;
  }
  return best;
}

export class DatedJumps implements JumpMethod {
  private last?: Sweep;
  private arbitrage: readonly Arbitrage[] = [];

  constructor(private readonly problem: FitProblem) {}

  *screen(expiries: readonly Expiry[]): Work<void> {
    const rows = this.problem.rows.length + ROWS_PER_EXPIRY * expiries.length;
    if (rows > MAX_SCHEDULE_ROWS) {
      throw new Refusal(
        `The fitted schedule could have ${rows} rows, and the limit is ${MAX_SCHEDULE_ROWS}. Give fewer dates or fewer expiries.`,
      );
    }
    this.arbitrage = yield* calendarArbitrage(smilesOf(expiries));
    for (const { smile } of this.arbitrage) for (const option of smile.options) option.status = 'calendar arbitrage';
  }

  *fit(smiles: readonly Smile[], search: Search, progress: (share: number) => void): Work<SmileFit> {
    const { problem, last, arbitrage } = this;
    const stretches = yield* prepare(problem, smiles);
    const known = new Map(last?.fitted.map(({ stretch, point }) => [stretch.smile.expiry, point]));
    this.last = yield* last && search === 'near'
      ? sweep(stretches, last.kinds, known, progress)
      : simplest(stretches, progress);
    const { fitted, errors } = this.last;

    const moves = fitted.map(({ stretch, point }) => moveOf(stretch, point));
    const noise = stretches.flatMap(({ runs }) => runs.map((run) => run.noise));
    return {
      smiles,
      variances: moves.map((_, j) => sum(moves.slice(0, j + 1).map(({ variance }) => variance))),
      floors: stretches.map(({ floor }) => floor),
      heldUp: smiles.map(() => true),
      jumps: NO_JUMPS,
      shown: { lambda: 0, gamma: 0, delta: 0 },
      datedJumps: moves.map(({ jumps }, j) =>
        jumps.flatMap(({ count, ...size }) =>
          count > 0 ? { jumpIntensity: count / stretches[j].duration, ...size } : [],
        ),
      ),
      error: rootMeanSquare(noise.map((own, i) => own * Math.hypot(errors[i], 1))),
      warnings: datedWarnings(problem, stretches, moves, arbitrage),
    };
  }
}
