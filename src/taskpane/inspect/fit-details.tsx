import { show } from '../../pricing/refusal';
import type { Task } from '../../tasks/task';
import { fitFacts } from '../fit/facts';
import { expiryName } from '../fit/names';
import { count, duration, percent } from '../format';
import { Facts } from '../ui/facts';
import { Warnings } from '../ui/notice';
import { Table } from '../ui/table';
import { Unanswered } from '../ui/unanswered';
import { useOutcomes } from '../ui/use-outcomes';

export function FitDetails({ task }: { task: Task<'fit'> }) {
  const [outcome] = useOutcomes<'fit'>([task]);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const fit = outcome.answer;
  const facts = [...fitFacts(fit), { label: 'Time', value: duration(outcome.milliseconds) }];
  const expiries = fit.expiries
    .filter(({ quotesUsed }) => quotesUsed > 0)
    .map((expiry) => [expiryName(expiry), percent(expiry.sigma, 2), show(expiry.forward, 6), count(expiry.quotesUsed)]);
  return (
    <section>
      <h3>Fit to {count(fit.quotesUsed)} quotes</h3>
      <Warnings warnings={fit.warnings} />
      <Facts facts={facts} />
      <Table label="Expiries" headings={['Expiry', 'sigma', 'Forward', 'Quotes']} rows={expiries} />
    </section>
  );
}
