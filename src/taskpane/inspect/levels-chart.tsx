import type { Cut } from '../../pricing/lattice/settings';
import type { Pricing } from '../../tasks/task';
import { Chart } from '../ui/chart';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';

/** The cut lies far out in the tails, so only a logarithmic scale shows what it drops. */
export function LevelsChart({ pricing, cut }: { pricing: Pricing; cut: Cut }) {
  const [outcome] = useOutcomes<'levels'>([{ kind: 'levels', ...pricing }]);
  const distribution = answerOf(outcome);
  if (distribution === null) return null;
  const signs = distribution?.weights.some((weight) => weight < 0) ? ' Negative weights are drawn by their size.' : '';
  return (
    <section>
      <h3>Jump levels at expiry</h3>
      <Unanswered outcome={outcome} />
      {distribution && (
        <Chart
          description={`The weight of each level. Those beyond the dashed lines are cut off.${signs}`}
          plot={{
            xTitle: 'jump level',
            x: distribution.weights.map((_, index) => distribution.lowest + index),
            series: [
              {
                label: 'Weight',
                values: distribution.weights.map((weight) => (weight === 0 ? null : Math.log10(Math.abs(weight)))),
              },
            ],
            marks: [
              { x: -cut.lower, label: `l̄ = ${cut.lower}` },
              { x: cut.upper, label: `k̄ = ${cut.upper}` },
            ],
            powersOfTen: true,
          }}
        />
      )}
    </section>
  );
}
