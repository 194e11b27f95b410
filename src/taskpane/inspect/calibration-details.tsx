import { MODEL_PARAMETERS } from '../../pricing/fitting/types';
import type { Task } from '../../tasks/task';
import { count, duration, figure, magnitude } from '../format';
import { Facts } from '../ui/facts';
import { Warnings } from '../ui/notice';
import { Unanswered } from '../ui/unanswered';
import { useOutcomes } from '../ui/use-outcomes';

export function CalibrationDetails({ task }: { task: Task<'calibration'> }) {
  const [outcome] = useOutcomes<'calibration'>([task]);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const fit = outcome.answer;
  const facts = [
    ...MODEL_PARAMETERS.map((name) => ({ label: name, value: figure(fit[name]) })),
    { label: 'RMSE', value: magnitude(fit.rmse), meaning: 'The typical gap between a quote and its fitted price.' },
    { label: 'Max error', value: magnitude(fit.maxError), meaning: 'The largest such gap.' },
    { label: 'Time', value: duration(outcome.milliseconds) },
  ];
  return (
    <section>
      <h3>Fit to {count(fit.quotes)} quotes</h3>
      <Warnings warnings={fit.warnings} />
      <Facts facts={facts} />
    </section>
  );
}
