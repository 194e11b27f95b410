import { show } from '../../pricing/refusal';
import type { Task } from '../../tasks/task';
import type { Selection } from '../../workbook/workbook';
import { chance, figure, percent } from '../format';
import { MARKET_INPUTS, type Inputs } from '../inputs';
import { Chart } from '../ui/chart';
import { Facts, type Fact } from '../ui/facts';
import { Unanswered } from '../ui/unanswered';
import { useEvaluation } from '../ui/use-evaluation';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import { distributionOf, lognormalOf } from './distribution';
import { Headline } from './headline';
import { inputsLine } from './inputs-line';
import { ScheduleDetails } from './schedule-details';

interface Props {
  readonly task: Task<'probability'>;
  readonly inputs: Inputs;
}

const INPUTS = MARKET_INPUTS.filter((name) => name !== 'K');

const CAPTIONS: Record<Props['task']['event'], (level: number) => string> = {
  below: (level) => `Chance of ending below ${show(level)}`,
  above: (level) => `Chance of ending above ${show(level)}`,
  density: (level) => `Density at ${show(level)}, per unit of spot`,
  quantile: (level) => `The spot ends below this with a chance of ${show(100 * level)}%`,
};

/** `marked` is the spot that the cell is about. */
function DistributionChart({ task: { contract, event }, inputs, marked }: Props & { marked: number }) {
  const distribution = useEvaluation(distributionOf, inputs);
  if (!distribution) return null;
  const { spots, densities, likely } = distribution;
  const lognormal = lognormalOf(contract);
  const format = event === 'density' ? figure : chance;
  const facts: Fact[] = [
    { label: 'Nine times in ten', value: likely.map((spot) => show(spot, 5)).join(' to ') },
    { label: 'Forward', value: show(lognormal.forward, 6) },
    { label: 'Total volatility', value: percent(lognormal.volatility), meaning: 'Of diffusion, jumps and earnings.' },
    ...(event === 'quantile' ? [] : [{ label: 'The lognormal gives', value: format(lognormal[event](marked)) }]),
  ];
  return (
    <section>
      <h3>The spot at T</h3>
      <Chart
        description="The density, beside the lognormal with the same forward and the same variance of the log return."
        plot={{
          xTitle: 'spot',
          x: spots,
          series: [
            { label: 'Model', values: densities },
            { label: 'Lognormal', values: spots.map(lognormal.density), dashed: true },
          ],
          marks: marked >= spots[0] && marked <= spots[spots.length - 1] ? [{ x: marked, label: show(marked, 5) }] : [],
        }}
      />
      <Facts facts={facts} />
    </section>
  );
}

export function ProbabilityDetails({ task, inputs, shownIn }: Props & { shownIn?: Selection }) {
  const [outcome] = useOutcomes<'probability'>([task]);
  const value = answerOf(outcome);
  if (value === undefined) return <Unanswered outcome={outcome} />;
  const { contract, event, level } = task;
  const isChance = event === 'below' || event === 'above';
  return (
    <>
      <section>
        <Headline
          value={value}
          caption={CAPTIONS[event](level)}
          format={isChance ? chance : figure}
          shownIn={shownIn}
        />
        <p className="quiet">
          Under the pricing measure, which is no forecast.
          <br />
          {inputsLine(contract, inputs, INPUTS)}
        </p>
      </section>
      <DistributionChart task={task} inputs={inputs} marked={event === 'quantile' ? value : level} />
      <ScheduleDetails contract={contract} inputs={inputs} />
    </>
  );
}
