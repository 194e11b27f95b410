import { useEffect, useState } from 'react';
import { show } from '../../pricing/refusal';
import type { Task } from '../../tasks/task';
import { DatedJumps } from '../fit/result/dated-jumps';
import { fitFacts, volPoints } from '../fit/result/facts';
import { expiryName } from '../fit/result/smiles';
import { runFit } from '../fit/run-fit';
import { count, duration, percent } from '../format';
import { useHost } from '../host';
import { Facts } from '../ui/facts';
import { Warnings } from '../ui/notice';
import { Table } from '../ui/table';
import { Unanswered } from '../ui/unanswered';

/** A chain is too long to compare by its contents at each drawing, so a task is known by its identity. */
function useFitOutcome(task: Task<'fit'>) {
  const { addIn } = useHost();
  const [known, setKnown] = useState<{ task: unknown; outcome: Awaited<ReturnType<typeof runFit>> }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void runFit(addIn, task, signal).then((outcome) => signal.aborted || setKnown({ task, outcome }));
    return () => controller.abort();
  }, [addIn, task]);
  return known?.task === task ? known.outcome : undefined;
}

export function FitDetails({ task }: { task: Task<'fit'> }) {
  const outcome = useFitOutcome(task);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const { fit, smiles } = outcome.answer;
  const facts = [...fitFacts(fit), { label: 'Time', value: duration(outcome.milliseconds) }];
  const expiries = smiles.map((smile) => [
    expiryName(smile),
    percent(smile.sigma),
    show(smile.forward, 6),
    count(smile.quotesUsed),
    volPoints(smile.error),
  ]);
  return (
    <>
      <section>
        <h3>Fit to {count(fit.quotesUsed)} quotes</h3>
        <Warnings warnings={fit.warnings} />
        <Facts facts={facts} />
      </section>
      <DatedJumps fit={fit} convention={task.convention} />
      <section>
        <h3>Expiries</h3>
        <Table label="Expiries" headings={['Expiry', 'sigma', 'Forward', 'Quotes', 'Error']} rows={expiries} />
      </section>
    </>
  );
}
