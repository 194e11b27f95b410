import type { FittedQuote } from '../../../pricing/fitting/fit-types';
import { DAYS_PER_YEAR } from '../../../tasks/validation/dates';
import type { Plot } from '../../ui/chart-options';
import { isOutside, isUsed, missOf, nearestQuote, type Smile } from './smiles';

/** A quote that was left out is drawn if its volatility is within this factor of the fit's. Further off, it would flatten the smile. */
const MOST_DRAWN_RATIO = 2;

/** Volatility points in 1.00. */
const POINTS = 100;

/** The axis of the strikes of some quotes, with the forward marked if it is among them. */
function byStrike(quotes: readonly FittedQuote[], forward: number) {
  const x = quotes.map(({ K }) => K);
  const showsForward = forward > x[0] && forward < x[x.length - 1];
  return { xTitle: 'K', x, marks: showsForward ? [{ x: forward, label: 'forward' }] : undefined };
}

export const byExpiry = (smiles: readonly Pick<Smile, 'T'>[]) =>
  ({ xTitle: 'days to expiry', xUnit: 'days', x: smiles.map(({ T }) => T * DAYS_PER_YEAR) }) as const;

function bidToAsk(low: (number | null)[], high: (number | null)[]): Plot['band'] {
  return low.some((value) => value !== null) ? { label: 'Bid to ask', low, high } : undefined;
}

export function smilePlot(smile: Smile): Plot {
  const quotes = smile.quotes.filter(({ modelVol }) => modelVol !== undefined);
  const ofUsed = (key: 'marketVol' | 'bidVol' | 'askVol') => quotes.map((one) => (isUsed(one) && one[key]) || null);
  const leftOut = quotes.map(({ status, marketVol = 0, modelVol = 0 }) =>
    status !== 'used' && Math.abs(Math.log(marketVol / modelVol)) < Math.log(MOST_DRAWN_RATIO) ? marketVol : null,
  );
  return {
    ...byStrike(quotes, smile.forward),
    series: [
      { label: 'Fit', values: quotes.map(({ modelVol }) => modelVol ?? null) },
      { label: 'Quotes', values: ofUsed('marketVol'), scattered: true },
      ...(leftOut.some(Boolean) ? [{ label: 'Left out', values: leftOut, scattered: true }] : []),
    ],
    band: bidToAsk(ofUsed('bidVol'), ofUsed('askVol')),
    percent: true,
  };
}

/** Each miss and each spread, in points from the quote's own volatility. On the smile itself both are too small to see. */
export function missPlot(smile: Smile): Plot {
  const quotes = smile.quotes.filter(isUsed);
  const edge = (key: 'bidVol' | 'askVol') =>
    quotes.map((quote) => (quote[key] ? POINTS * (quote[key] - (quote.marketVol ?? 0)) : null));
  const misses = (label: string, outside: boolean) => ({
    label,
    values: quotes.map((quote) => (isOutside(quote) === outside ? POINTS * missOf(quote) : null)),
    scattered: true,
  });
  return {
    ...byStrike(quotes, smile.forward),
    series: smile.inside === undefined ? [misses('Miss', false)] : [misses('Inside', false), misses('Outside', true)],
    band: bidToAsk(edge('bidVol'), edge('askVol')),
    zeroLine: true,
  };
}

export function termPlot(smiles: readonly Smile[]): Plot {
  const atTheMoney = smiles.map((smile) => nearestQuote(smile, smile.forward).marketVol ?? null);
  return {
    ...byExpiry(smiles),
    series: [
      { label: 'sigma', values: smiles.map(({ sigma }) => sigma) },
      { label: 'Quoted at the money', values: atTheMoney, scattered: true },
    ],
    percent: true,
  };
}
