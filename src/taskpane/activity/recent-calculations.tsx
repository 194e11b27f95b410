import { Button } from '@fluentui/react-components';
import { useEffect, useMemo, useState } from 'react';
import type { Calculation } from '../../runtime/activity';
import { duration, errorOf, figure } from '../format';
import { Facts } from '../ui/facts';
import { Notice, Warnings } from '../ui/notice';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import { SLOW_MILLISECONDS, valuationFacts } from '../valuation-facts';
import type { Valuation } from '../../pricing/valuation';

const PAGE = 10;

function Row({ calculation, compared }: { calculation: Calculation; compared?: Valuation }) {
  const { address, functionName, rows, columns, value, milliseconds, cached } = calculation;
  const error = errorOf(calculation);
  const valuation = compared ?? calculation.valuation;
  const spilled = rows * columns > 1;
  const summary = [
    functionName,
    spilled && `first of ${rows} × ${columns}`,
    duration(milliseconds),
    cached && 'cached',
  ];
  return (
    <li className="card">
      <div className="spread">
        <h3>{address || 'Unknown cell'}</h3>
        <strong>{value !== undefined && figure(value)}</strong>
      </div>
      <p className="quiet">{summary.filter(Boolean).join(', ')}</p>
      {valuation && <Facts facts={valuationFacts(valuation)} brief />}
      <Warnings warnings={valuation?.warnings ?? []} />
      {error && <Notice intent="error">{error}</Notice>}
    </li>
  );
}

/** A lattice price is logged without the model price. It is added for quick rows on show, when the workbook is idle. */
function useComparisons(shown: readonly Calculation[], idle: boolean): Map<number, Valuation | undefined> {
  const [chosen, setChosen] = useState<readonly Calculation[]>([]);
  useEffect(() => {
    if (idle) setChosen(shown);
  }, [idle, shown]);
  const wanted = chosen.flatMap(({ id, pricing, valuation, milliseconds }) =>
    pricing?.lattice && valuation && milliseconds < SLOW_MILLISECONDS ? [{ id, pricing }] : [],
  );
  const outcomes = useOutcomes<'info'>(wanted.map(({ pricing }) => ({ kind: 'info', ...pricing })));
  return new Map(wanted.map(({ id }, index) => [id, answerOf(outcomes[index])]));
}

export function RecentCalculations({ recent, idle }: { recent: readonly Calculation[]; idle: boolean }) {
  const [length, setLength] = useState(PAGE);
  const shown = useMemo(() => recent.slice(0, length), [recent, length]);
  const comparisons = useComparisons(shown, idle);
  return (
    <section>
      <h2>Recent calculations</h2>
      {recent.length === 0 ? (
        <p className="quiet">None yet.</p>
      ) : (
        <ol>
          {shown.map((calculation) => (
            <Row key={calculation.id} calculation={calculation} compared={comparisons.get(calculation.id)} />
          ))}
        </ol>
      )}
      {recent.length > length && <Button onClick={() => setLength(length + PAGE)}>Show more</Button>}
    </section>
  );
}
