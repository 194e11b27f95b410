import { Refusal, show } from '../../../pricing/refusal';
import { checkConfidence } from '../../../tasks/validation/book-tail';
import { amount, percent } from '../../format';
import { Table } from '../../ui/table';
import { Unanswered } from '../../ui/unanswered';
import { answerOf, useOutcomes } from '../../ui/use-outcomes';
import { TAIL_CAVEAT } from './outputs';
import type { CheckedBook } from './read-form';

function TailTable({ task, horizons }: Pick<CheckedBook, 'task'> & { horizons: readonly number[] }) {
  const outcomes = useOutcomes<'book'>(horizons.map((days) => ({ ...task, output: 'var', shifts: { days } })));
  const rows = horizons.flatMap((days, i) => {
    const tail = answerOf(outcomes[i])?.tail;
    return tail ? [[String(days), percent(tail.chance), amount(tail.var), amount(tail.es)]] : [];
  });
  return (
    <>
      {rows.length > 0 && <Table label="Tail risk" headings={['Days', 'Profit chance', 'VaR', 'ES']} rows={rows} />}
      {rows.length < horizons.length && <Unanswered outcome={outcomes.find((outcome) => !answerOf(outcome))} />}
      <p className="quiet">
        Value at risk and expected shortfall are losses, at {show(100 * checkConfidence(task.options))}%. {TAIL_CAVEAT}
      </p>
    </>
  );
}

/** The tail risk that is written under a book's grid. */
export function TailPreview({ book: { task, horizons } }: { book: CheckedBook }) {
  return (
    <section>
      <h2>Tail risk</h2>
      {horizons instanceof Refusal ? (
        <p className="quiet">The sheet will have none. {horizons.message}</p>
      ) : (
        <TailTable task={task} horizons={horizons} />
      )}
    </section>
  );
}
