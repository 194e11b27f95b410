import type { Range } from '../../european/distribution/move';
import { jumpCompensation, jumpCount, jumpVariance, type Jumps } from '../../model/jumps';
import { ruinSpot, type PutPeriod } from '../../payoff';
import { influences, jumpReach, reaches, worthlessAbove } from './ranges';
import { periodOf, stagesOf, type Stage } from './stages';

/** What a stage asks of its grid. `range` is where the nodes must lie at its end. */
export interface StagePlan extends Stage {
  /** How far one convolution carries a value. The transform has this much room to spare, so that none wraps round. */
  readonly reach: number;
  readonly spacing: number;
  readonly jumps: readonly Jumps[];
  /** The time steps that the error asks for, and those that the jumps need to be stable. */
  readonly accurateSteps: number;
  readonly stableSteps: number;
}

/** What one band of spots needs, stage by stage. */
export interface Plan {
  readonly american: boolean;
  /** Of the band, in ln S. */
  readonly halfWidth: number;
  /** From expiry back to today. */
  readonly stages: readonly StagePlan[];
  /** Whether any stage takes time steps, whose error is of second order. */
  readonly stepped: boolean;
  /** Whether the exercise region may have two ends. */
  readonly twoSided: boolean;
  /** Whether every stage has enough diffusion to round off a kink. Without it, levels converge more slowly. */
  readonly diffusive: boolean;
  /** The log of the most that negative rates can make of the strike. */
  readonly growth: number;
}

// These are set, by bench/survey, so that the first level that can be judged is enough in ordinary markets.

/** The spacing is this times the root of ln S's width: the error goes as spacing² / width. Exact steps need fewer nodes. */
const [STEPPED_SPACING, EXACT_SPACING] = [0.065, 0.08];
/** The spacing is at most this share of the width over which a kink has spread by today. */
const KINK_SPACING = 0.7;
/** Polynomials in S interpolate badly between nodes much further apart in ln S. */
const MAX_SPACING = 0.2;
/** Time steps for the whole life. A stage takes the root of its share of them, since it starts afresh. */
const [STEPS, LEAST_STEPS] = [16, 2];
/** The jumps' own error in time counts from about the first of these in a stage, and grows no further after the second. */
const [FEW_JUMPS, MANY_JUMPS] = [4, 10];
/** Jumps are explicit in a time step, which is stable while fewer than this many are expected in it. */
const JUMPS_PER_STEP = 0.5;
/** The last of a stage's graded steps is this many times their mean. */
const LONGEST_STEP = 1.5;
/** A drift d in each step, and D in all, errs by about d²·D / width². This is the most for the root of that. */
const DRIFT_PER_STEP = 0.025;
/** Jumps spread a kink only beyond this many, when few paths are without one. */
const SPREADING_JUMPS = 4;
/** Below this forward sigma, a stage counts as having no diffusion. */
export const LEAST_VOLATILITY = 0.02;

const total = <T>(items: readonly T[], term: (item: T) => number) => items.reduce((sum, item) => sum + term(item), 0);

/** The width of ln S from a variance and the jumps' own. Jumps count only once few paths are without one. */
const widthOf = (variance: number, count: number, ofJumps: number): number =>
  Math.sqrt(variance + ofJumps * Math.max(1 - SPREADING_JUMPS / count, 0));

/** For periods from expiry back to today, the width over which a kink at each one's end has spread by today. */
function spreads(periods: readonly PutPeriod[]): number[] {
  const widths: number[] = [];
  for (let i = periods.length - 1, variance = 0, count = 0, ofJumps = 0; i >= 0; i--) {
    variance += periods[i].variance;
    count += jumpCount(periods[i].jumps);
    // The mean of a jump only moves a kink.
    ofJumps += total(periods[i].jumps, (kind) => kind.count * kind.jumpVolatility ** 2);
    widths.push(widthOf(variance, count, ofJumps));
  }
  return widths.reverse();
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
  const variance = total(life, (period) => period.variance);
  const ofJumps = total(life, ({ jumps }) => jumpVariance(jumps));
  const width = widthOf(
    variance,
    total(life, ({ jumps }) => jumpCount(jumps)),
    ofJumps,
  );
  // Jumps that are small beside the diffusion count for less.
  const jumpShare = ofJumps && Math.min(ofJumps / variance, 1);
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
    const forJumps = 1 + Math.min(jumpShare * jumpCount(period.jumps), MANY_JUMPS) / FEW_JUMPS;
    const forBoundary = Math.round(STEPS * Math.sqrt(forJumps)) * Math.sqrt(period.duration / periods[0].end);
    // Near expiry, the value bends sharply at the boundary. Halved cells keep their nodes on the next stage's.
    const shareLeft = 1 - (period.end - period.duration) / periods[0].end;
    const halvings = wanted === 'today' || !stage.stepped ? 0 : Math.round(-Math.log2(shareLeft) / 3);
    return {
      parts: stage.parts,
      stepped: stage.stepped,
      graded: stage.graded,
      awaitsDividend: stage.awaitsDividend,
      range: { low: low - Math.max(drift, 0), high: high - Math.min(drift, 0) },
      // A fall from the bottom of the grid wraps round to its top, which does no harm if the put is worthless there.
      reach: high === tops[i] ? reach(1) : Math.max(reach(-1), reach(1)),
      spacing: spacing / 2 ** halvings,
      jumps: period.jumps,
      accurateSteps: Math.max(forBoundary, stepsPerDrift * Math.abs(drift) * weights[i] ** (1 / 4), LEAST_STEPS),
      stableSteps: ((stage.graded ? LONGEST_STEP : 1) * jumpCount(period.jumps)) / JUMPS_PER_STEP,
    };
  });
  // With no negative yield, exercise gains less as the spot rises. With one, it may also fail to pay at the lowest spots.
  const twoSided =
    life.some(({ payout }) => payout < 0) &&
    life.some(({ interest, condition }) => interest < 0 || (condition && condition.spotPaid > 0));
  const diffusive = periods.every((period) => period.variance >= LEAST_VOLATILITY ** 2 * period.duration);
  const growth = life.reduceRight((most, { interest }) => Math.max(most - interest, 0), 0);
  return { american, halfWidth, stages: planned, stepped, twoSided, diffusive, growth };
}
