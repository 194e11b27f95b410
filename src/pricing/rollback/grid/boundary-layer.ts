import type { PutPeriod } from '../../payoff';
import { finestSpacing } from './design';
import { driftOf, layerWidth } from './fine-detail';
import type { Plan, StagePlan } from './plan';
import { periodOf } from './stages';

/** At level 0, the last stage resolves this many times the layer's width. */
const LAYER_RESOLUTION = 3;
/** Each stage is this many times as fine as the one that it takes its values from, and drifts this many of that one's cells. */
const [REFINEMENT, CELLS_OF_DRIFT] = [4, 3];

/** The part of a stepped stage between two shares of it, counted back from its end. */
function partOf(stage: StagePlan, drift: number, from: number, to: number): StagePlan {
  const [whole] = stage.parts;
  const at = (share: number) => whole.from + share * (whole.to - whole.from);
  return {
    ...stage,
    parts: [{ ...whole, from: at(from), to: at(to) }],
    range: { low: stage.range.low - from * drift, high: stage.range.high - from * drift },
    graded: stage.graded && from === 0,
    accurateSteps: stage.accurateSteps * (to - from),
    stableSteps: stage.stableSteps * (to - from),
  };
}

/**
 * The layer at the exercise boundary can be far thinner than a cell. What a coarse grid gets wrong there is soon carried
 * into the exercise region, so only the last moments before today need resolve it. This makes them stages of their own,
 * each finer and shorter than the last.
 */
export function withBoundaryLayer(plan: Plan, periods: readonly PutPeriod[]): Plan {
  const stages = [...plan.stages];
  const finer: StagePlan[] = [];
  let resolution = 0;
  let driftLeft = 0;
  for (let stage = stages.at(-1); stage?.stepped; stage = stages.at(-1)) {
    const period = periodOf(stage, periods);
    const drift = driftOf(period);
    if (!(drift > 0)) break;
    if (driftLeft <= 0) {
      resolution = REFINEMENT * resolution || Math.max(LAYER_RESOLUTION * layerWidth(period), finestSpacing(stage));
      driftLeft = CELLS_OF_DRIFT * REFINEMENT * resolution;
    }
    if (resolution >= Math.max(stage.spacing, drift / stage.accurateSteps) / 2) break;
    // A stage is not split to leave a sliver.
    const share = driftLeft < drift / 2 ? driftLeft / drift : 1;
    const part = partOf(stages.pop()!, drift, 1 - share, 1);
    const accurateSteps = Math.max(part.accurateSteps, (share * drift) / resolution);
    finer.unshift({ ...part, spacing: Math.min(part.spacing, resolution), accurateSteps });
    if (share < 1) stages.push(partOf(stage, drift, 0, 1 - share));
    driftLeft = share < 1 ? 0 : driftLeft - drift;
  }
  return { ...plan, stages: [...stages, ...finer] };
}
