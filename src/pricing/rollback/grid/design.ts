import { jumpCompensation, jumpVariance } from '../../model/jumps';
import { powerOfTwoFrom } from '../../numerics/fft';
import { ruinSpot, type PutPeriod } from '../../payoff';
import { influences, jumpReach, reaches, worthlessAbove, type Range } from './ranges';
import { periodOf, stagesOf, type Stage } from './stages';

/** What a stage asks of its grid. `range` is where the nodes must lie at its end. */
export interface StagePlan extends Stage {
  /** How far one convolution carries a value. The transform has this much room to spare, so that none wraps round. */
  readonly reach: number;
  readonly spacing: number;
  readonly fixedJump: number;
  /** The time steps that the error asks for, and those that the jumps need to be stable. */
  readonly accurateSteps: number;
  readonly stableSteps: number;
}

/** A stage's grid at level 0. Each further level halves the spacing and doubles the rest. */
export interface StageGrid {
  readonly stage: Stage;
  readonly spacing: number;
  /** A cell is the gap between two nodes. Unless this is 0, a jump of fixed size spans so many, and takes kinks to nodes. */
  readonly cellsPerJump: number;
  readonly cells: number;
  /** Of the transform. */
  readonly size: number;
  /** 0 for an exact step. */
  readonly steps: number;
}

/** How one band of spots is solved. */
export interface Design<Stages = StageGrid> {
  readonly american: boolean;
  /** Of the band, in ln S. */
  readonly halfWidth: number;
  /** From expiry back to today. */
  readonly stages: readonly Stages[];
  /** Whether any stage takes time steps, whose error is of second order. */
  readonly stepped: boolean;
  /** Whether the exercise region may have two ends. */
  readonly twoSided: boolean;
  /** Whether every stage has enough diffusion to round off a kink. Without it, levels converge more slowly. */
  readonly diffusive: boolean;
}

export type Plan = Design<StagePlan>;

// These are set, by bench/survey, so that the first level that can be judged is enough in ordinary markets.

/** The spacing is this times the root of ln S's width: the error goes as spacing² / width. Exact steps need fewer nodes. */
const [STEPPED_SPACING, EXACT_SPACING] = [0.065, 0.08];
/** The spacing is at most this share of the width over which a kink has spread by today. */
const KINK_SPACING = 0.7;
/** Polynomials in S interpolate badly between nodes much further apart in ln S. */
const MAX_SPACING = 0.2;
/** Time steps for the whole life. A stage takes the root of its share of them, since it starts afresh. */
const [STEPS, LEAST_STEPS] = [16, 2];
/** Limits on the cells at level 0: enough to interpolate in, and few enough that a kink which never spreads is cheap. */
const [LEAST_CELLS, MOST_CELLS] = [24, 2000];
/** Jumps are explicit in a time step, which is stable while fewer than this many are expected in it. */
const JUMPS_PER_STEP = 0.5;
/** The last of a stage's graded steps is this many times their mean. */
const LONGEST_STEP = 1.5;
/** A drift d in each step, and D in all, errs by about d²·D / width². This is the most for the root of that. */
const DRIFT_PER_STEP = 0.025;
/** Jumps spread a kink only beyond this many, when few paths are without one. */
const SPREADING_JUMPS = 4;
/** A jump counts as fixed where δ is under this share of its size. */
const FIXED_JUMP_SPREAD = 0.0123;
/** Below this forward sigma, a stage counts as having no diffusion. */
export const LEAST_VOLATILITY = 0.02;

const total = <T>(items: readonly T[], term: (item: T) => number) => items.reduce((sum, item) => sum + term(item), 0);
export const jumpCount = ({ jumps }: PutPeriod): number => total(jumps, ({ count }) => count);

/** The width of ln S from a variance and the jumps' own. Jumps count only once few paths are without one. */
const widthOf = (variance: number, count: number, ofJumps: number): number =>
  Math.sqrt(variance + ofJumps * Math.max(1 - SPREADING_JUMPS / count, 0));

/** For periods from expiry back to today, the width over which a kink at each one's end has spread by today. */
function spreads(periods: readonly PutPeriod[]): number[] {
  const widths: number[] = [];
  for (let i = periods.length - 1, variance = 0, count = 0, ofJumps = 0; i >= 0; i--) {
    variance += periods[i].variance;
    count += jumpCount(periods[i]);
    // The mean of a jump only moves a kink.
    ofJumps += total(periods[i].jumps, (kind) => kind.count * kind.jumpVolatility ** 2);
    widths.push(widthOf(variance, count, ofJumps));
  }
  return widths.reverse();
}

/** The size of a kind of jump that hardly varies, or 0. */
function fixedJumpOf({ jumps }: PutPeriod): number {
  return Math.abs(
    jumps.find((kind) => kind.jumpVolatility < FIXED_JUMP_SPREAD * Math.abs(kind.meanLogJump))?.meanLogJump ?? 0,
  );
}

/** A stage's spacing at level 0. It follows a jump of fixed size when that is bumped. */
export function spacingFor({ spacing, cellsPerJump }: StageGrid, period: PutPeriod): number {
  return (cellsPerJump && fixedJumpOf(period) / cellsPerJump) || spacing;
}

function hasKink({ condition }: PutPeriod, { low, high }: Range): boolean {
  if (!condition) return false;
  const ruin = Math.log(ruinSpot(condition) ?? NaN);
  return condition.exercise !== 'none' || (ruin > low && ruin < high);
}

/** `wanted` says whether only today's values must be accurate, or those at every time. */
export function planGrids(
  life: readonly PutPeriod[],
  american: boolean,
  halfWidth: number,
  wanted: 'today' | 'always',
): Plan {
  const stages = stagesOf(life, american, halfWidth);
  const periods = stages.map((stage) => periodOf(stage, life));
  const [widths, tops] = [spreads(periods), worthlessAbove(periods)];
  const weights = wanted === 'today' ? influences(periods) : periods.map(() => 1);
  const stepped = stages.some((stage) => stage.stepped);
  const [variance, ofJumps] = [
    total(life, (period) => period.variance),
    total(life, ({ jumps }) => jumpVariance(jumps)),
  ];
  const width = widthOf(variance, total(life, jumpCount), ofJumps);
  const allDrift = total(life, ({ jumps }) => Math.abs(jumpCompensation(jumps)));
  const stepsPerDrift = allDrift && Math.sqrt(allDrift / (variance + ofJumps)) / DRIFT_PER_STEP;

  let spacing = Math.min((stepped ? STEPPED_SPACING : EXACT_SPACING) * Math.sqrt(width), MAX_SPACING);
  const planned = stages.map((stage, i): StagePlan => {
    const period = periods[i];
    const high = Math.min(stage.range.high, tops[i]);
    const low = Math.min(stage.range.low, high - halfWidth);
    if (hasKink(period, { low, high })) spacing = Math.min(spacing, KINK_SPACING * widths[i]);
    const drift = stage.stepped ? jumpCompensation(period.jumps) : 0;
    const reach = (side: number) => (stage.stepped ? jumpReach(period, side) : reaches([period], side)[0]);
    const forBoundary = STEPS * Math.sqrt(period.duration / periods[0].end);
    return {
      parts: stage.parts,
      stepped: stage.stepped,
      graded: stage.graded,
      awaitsDividend: stage.awaitsDividend,
      range: { low: low - Math.max(drift, 0), high: high - Math.min(drift, 0) },
      // A fall wraps round to the top of the grid, which does no harm if the put is worthless there.
      reach: high === tops[i] ? reach(1) : Math.max(reach(-1), reach(1)),
      spacing,
      fixedJump: fixedJumpOf(period),
      accurateSteps: Math.max(forBoundary, stepsPerDrift * Math.abs(drift) * weights[i] ** (1 / 4), LEAST_STEPS),
      stableSteps: ((stage.graded ? LONGEST_STEP : 1) * jumpCount(period)) / JUMPS_PER_STEP,
    };
  });
  // With no negative yield, exercise gains less as the spot rises. With one, it may also fail to pay at the lowest spots.
  const twoSided =
    life.some(({ payout }) => payout < 0) &&
    life.some(({ interest, condition }) => interest < 0 || (condition && condition.spotPaid > 0));
  const diffusive = periods.every((period) => period.variance >= LEAST_VOLATILITY ** 2 * period.duration);
  return { american, halfWidth, stages: planned, stepped, twoSided, diffusive };
}

export const finestSpacing = ({ range, reach }: StagePlan): number => (range.high - range.low + reach) / MOST_CELLS;

function gridOf(stage: StagePlan, coarseness: number): StageGrid {
  const { range, reach, fixedJump, stepped, accurateSteps, stableSteps } = stage;
  const width = range.high - range.low;
  let spacing = Math.max(Math.min(coarseness * stage.spacing, width / LEAST_CELLS), coarseness * finestSpacing(stage));
  const cellsPerJump = fixedJump > spacing ? Math.round(fixedJump / spacing) : 0;
  if (cellsPerJump > 0) spacing = fixedJump / cellsPerJump;
  const cells = Math.max(Math.ceil(width / spacing) + 1, LEAST_CELLS);
  const size = powerOfTwoFrom(cells + 1 + reach / spacing);
  const steps = stepped ? Math.ceil(Math.max(accurateSteps / coarseness, stableSteps)) : 0;
  return { stage, spacing, cellsPerJump, cells, size, steps };
}

/** The plan's grids, or those that are `coarseness` times as coarse. */
export function layOut(plan: Plan, coarseness = 1): Design {
  return { ...plan, stages: plan.stages.map((stage) => gridOf(stage, coarseness)) };
}
