import { DIRECT_GREEKS } from '../../pricing/risk/greek-names';
import type { Pricing } from '../../tasks/task';
import { figure } from '../format';
import { GREEK_LABELS } from '../names';
import { Facts } from '../ui/facts';
import { useOutcomes } from '../ui/use-outcomes';

const DERIVATIVES = DIRECT_GREEKS.filter((name) => name !== 'price');

export function Greeks({ pricing }: { pricing: Pricing }) {
  const outcomes = useOutcomes<'greek'>(DERIVATIVES.map((greek) => ({ kind: 'greek', ...pricing, greek })));
  const facts = DERIVATIVES.map((greek, index) => {
    const label = GREEK_LABELS[greek];
    const outcome = outcomes[index];
    if (!outcome) return { label, value: '…' };
    if (outcome.status === 'done') return { label, value: figure(outcome.answer) };
    return { label, value: 'none', meaning: outcome.message };
  });
  return (
    <>
      <p className="quiet">Per 1.00 of the input, so divide vega by 100 for one point. Theta is for a year.</p>
      <Facts facts={facts} />
    </>
  );
}
