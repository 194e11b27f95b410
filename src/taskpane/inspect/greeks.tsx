import { useState } from 'react';
import { DIRECT_GREEKS, SECOND_ORDER_GREEKS, type Greek } from '../../pricing/risk/greek-names';
import type { Pricing } from '../../tasks/task';
import { figure } from '../format';
import { GREEK_LABELS } from '../names';
import { Facts } from '../ui/facts';
import { useOutcomes } from '../ui/use-outcomes';

const USUAL = DIRECT_GREEKS.filter((name) => name !== 'price');

function GreekFacts({ pricing, greeks }: { pricing: Pricing; greeks: readonly Greek[] }) {
  const outcomes = useOutcomes<'greek'>(greeks.map((greek) => ({ kind: 'greek', ...pricing, greek })));
  const facts = greeks.map((greek, index) => {
    const label = GREEK_LABELS[greek];
    const outcome = outcomes[index];
    if (!outcome) return { label, value: '…' };
    if (outcome.status === 'done') return { label, value: figure(outcome.answer) };
    return { label, value: 'none', meaning: outcome.message };
  });
  return <Facts facts={facts} />;
}

export function Greeks({ pricing }: { pricing: Pricing }) {
  const [showsMore, setShowsMore] = useState(false);
  const { schedule, futures } = pricing.contract;
  // A futures price has no yield of its own.
  const usual = futures ? USUAL.filter((greek) => greek !== 'divrho') : USUAL;
  return (
    <>
      <p className="quiet">
        Per 1.00 of the input, so divide vega by 100 for one point. Theta is for a year.
        {schedule?.jumps &&
          ' Vega moves the diffusion alone, which may be little of the volatility beside dated jumps.'}
      </p>
      <GreekFacts pricing={pricing} greeks={usual} />
      <details onToggle={({ currentTarget }) => setShowsMore(currentTarget.open)}>
        <summary>More</summary>
        {showsMore && <GreekFacts pricing={pricing} greeks={SECOND_ORDER_GREEKS} />}
      </details>
    </>
  );
}
