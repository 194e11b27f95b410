import type { PutPeriod } from '../../payoff';
import type { Work } from '../../work';
import { isAffordable } from '../refinement/effort';
import { rollBack } from '../rollback';
import { layOut } from './design';
import type { Plan } from './plan';

/** The rough solve is this many times as coarse as level 0, and its boundary is trusted to this many of its cells. */
const [COARSENESS, SPARE_CELLS] = [2, 3];

/**
 * The plan without the spots deep in the exercise region, which a rough solve finds. The value is the payoff
 * there, and every step continues it as a line, so nothing is lost. A further `margin` of ln S is kept.
 */
export function* trimmed(plan: Plan, periods: readonly PutPeriod[], margin = 0): Work<Plan> {
  const rough = plan.stepped && !plan.twoSided && layOut(plan, COARSENESS);
  if (!rough || !isAffordable(rough, 1)) return plan;
  const stages = [...plan.stages];
  yield* rollBack(rough, periods, 0, ({ index, lowestBoundary }) => {
    const { range } = stages[index];
    const low = lowestBoundary - SPARE_CELLS * rough.stages[index].spacing - margin;
    if (low > range.low) stages[index] = { ...stages[index], range: { ...range, low } };
  });
  return { ...plan, stages };
}
