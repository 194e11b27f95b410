import type { Fit } from '../../../pricing/fitting/fit-types';
import { show } from '../../../pricing/refusal';
import { count, figure, percent } from '../../format';
import type { Fact } from '../../ui/facts';

export const volPoints = (volatility: number): string => (100 * volatility).toFixed(2);

function jumpFacts({ lambda, gamma, delta, schedule }: Fit): Fact[] {
  if (schedule.some(({ kind }) => kind === 'jumps')) {
    return [
      { label: 'Jumps', value: 'by date', meaning: 'They are in the schedule, so lambda, gamma and delta are 0.' },
    ];
  }
  return [
    { label: 'lambda (jumps a year)', value: figure(lambda) },
    { label: 'gamma (mean jump)', value: figure(gamma) },
    { label: 'delta (jump volatility)', value: figure(delta) },
  ];
}

export function fitFacts(fit: Fit): Fact[] {
  const { S, volRmse, insideBidAsk, quotesUsed, quotesLeftOut, schedule } = fit;
  const earnings = schedule.flatMap(({ kind, value }) => (kind === 'earnings' && value ? [percent(value)] : []));
  return [
    { label: 'Error (RMS)', value: `${volPoints(volRmse)} vol points` },
    ...(insideBidAsk === undefined ? [] : [{ label: 'Inside bid/ask', value: percent(insideBidAsk, 0) }]),
    { label: 'Quotes used', value: `${count(quotesUsed)} of ${count(quotesUsed + quotesLeftOut)}` },
    { label: 'S (spot)', value: show(S, 7) },
    ...jumpFacts(fit),
    ...(earnings.length > 0 ? [{ label: 'Earnings move', value: earnings.join(', ') }] : []),
  ];
}
