import type { FitSummary } from '../../pricing/fitting/fit-types';
import { show } from '../../pricing/refusal';
import { count, figure, percent } from '../format';
import type { Fact } from '../ui/facts';

export function fitFacts({
  S,
  lambda,
  gamma,
  delta,
  volRmse,
  insideBidAsk,
  quotesUsed,
  quotesLeftOut,
  schedule,
}: FitSummary): Fact[] {
  const earnings = schedule.flatMap(({ kind, value }) => (kind === 'earnings' && value ? [percent(value)] : []));
  return [
    { label: 'Error (RMS)', value: `${(100 * volRmse).toFixed(2)} vol points` },
    ...(insideBidAsk === undefined ? [] : [{ label: 'Inside bid/ask', value: percent(insideBidAsk, 0) }]),
    { label: 'Quotes used', value: `${count(quotesUsed)} of ${count(quotesUsed + quotesLeftOut)}` },
    { label: 'S (spot)', value: show(S, 7) },
    { label: 'lambda (jumps a year)', value: figure(lambda) },
    { label: 'gamma (mean jump)', value: figure(gamma) },
    { label: 'delta (jump volatility)', value: figure(delta) },
    ...(earnings.length > 0 ? [{ label: 'Earnings move', value: earnings.join(', ') }] : []),
  ];
}
