import type { Task } from '../../tasks/task';
import { count, duration, figure } from '../format';
import { Facts } from '../ui/facts';
import { Warnings } from '../ui/notice';
import { Unanswered } from '../ui/unanswered';
import { useOutcomes } from '../ui/use-outcomes';

export function FitDetails({ task }: { task: Task<'fit'> }) {
  const [outcome] = useOutcomes<'fit'>([task]);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const fit = outcome.answer;
  const facts = [
    ...(['S', 'lambda', 'gamma', 'delta'] as const).map((name) => ({ label: name, value: figure(fit[name]) })),
    { label: 'Vol RMSE', value: `${(100 * fit.volRmse).toFixed(2)} points` },
    { label: 'Quotes left out', value: count(fit.quotesLeftOut) },
    { label: 'Time', value: duration(outcome.milliseconds) },
  ];
  return (
    <section>
      <h3>Fit to {count(fit.quotesUsed)} quotes</h3>
      <Warnings warnings={fit.warnings} />
      <Facts facts={facts} />
    </section>
  );
}
