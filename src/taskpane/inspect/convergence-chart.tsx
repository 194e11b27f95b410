import { defaultSettings } from '../../pricing/lattice/settings';
import type { Pricing } from '../../tasks/task';
import { figure } from '../format';
import { METHOD_NAMES } from '../names';
import { Chart } from '../ui/chart';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';

/** All even, so that the line does not zigzag between odd and even lattices. */
const TRUNCATED_STEPS = [50, 100, 150, 200, 300, 400, 600, 800];
/** The other methods grow as n² or n³. */
const OTHER_STEPS = [26, 50, 76, 100, 150, 200];

/** The lattice's price against n, beside the model's. A price without n is set beside the default lattice. */
export function ConvergenceChart({ pricing }: { pricing: Pricing }) {
  const settings = pricing.lattice ?? defaultSettings(1);
  const steps = settings.method === 'hscut' ? TRUNCATED_STEPS : OTHER_STEPS;
  const lattices = [null, ...steps.map((n) => ({ ...settings, steps: n }))];
  const outcomes = useOutcomes<'price'>(lattices.map((lattice) => ({ kind: 'price', ...pricing, lattice })));
  const [model, ...prices] = outcomes.map((outcome) => answerOf(outcome)?.price ?? null);
  const finished = outcomes.length === lattices.length;
  const last = prices.at(-1) ?? null;
  return (
    <section>
      <h3>Price against n</h3>
      {!finished || model === null ? (
        <Unanswered outcome={finished ? outcomes[0] : undefined} />
      ) : last === null ? (
        <p className="quiet">The lattice gives no price for this contract in up to {steps.at(-1)} steps.</p>
      ) : (
        <Chart
          description={`At ${steps.at(-1)} steps the lattice gives ${figure(last)}, and the model ${figure(model)}.`}
          plot={{
            xTitle: 'steps, n',
            x: steps,
            series: [
              { label: METHOD_NAMES[settings.method], values: prices },
              { label: 'Model price', values: steps.map(() => model), dashed: true },
            ],
          }}
        />
      )}
    </section>
  );
}
