import type { Fit, FittedExpiry, FittedQuote } from '../../pricing/fitting/fit-types';
import type { Plot } from '../ui/chart-options';

/** A quote that was left out is drawn if its volatility is within this factor of the fit's. Further off, it would flatten the smile. */
const MOST_DRAWN_RATIO = 2;

const isUsed = ({ status }: FittedQuote) => status === 'used';

/** For each strike in the range that was fitted, its quote that was used, or else the one out of the money. */
export function smileQuotes({ quotes }: Fit, { T, forward }: FittedExpiry): FittedQuote[] {
  const own = quotes.filter((quote) => quote.T === T).sort((a, b) => a.K - b.K);
  const used = own.filter(isUsed);
  const byStrike = new Map<number, FittedQuote>();
  for (const quote of own) {
    const inRange = quote.K >= used[0]?.K && quote.K <= used[used.length - 1].K;
    const outOfTheMoney = quote.K < forward === (quote.type === 'put');
    if (isUsed(quote) || (inRange && outOfTheMoney && !byStrike.has(quote.K))) byStrike.set(quote.K, quote);
  }
  return [...byStrike.values()];
}

export function smilePlot(all: readonly FittedQuote[], forward: number): Plot {
  const quotes = all.filter(({ modelVol }) => modelVol !== undefined);
  const ofUsed = (key: 'marketVol' | 'bidVol' | 'askVol') => quotes.map((one) => (isUsed(one) && one[key]) || null);
  const leftOut = quotes.map(({ status, marketVol = 0, modelVol = 0 }) =>
    status !== 'used' && Math.abs(Math.log(marketVol / modelVol)) < Math.log(MOST_DRAWN_RATIO) ? marketVol : null,
  );
  const [low, high] = [ofUsed('bidVol'), ofUsed('askVol')];
  const showsForward = forward > quotes[0]?.K && forward < quotes[quotes.length - 1].K;
  return {
    xTitle: 'K',
    x: quotes.map(({ K }) => K),
    series: [
      { label: 'Fit', values: quotes.map(({ modelVol }) => modelVol ?? null) },
      { label: 'Quotes', values: ofUsed('marketVol'), scattered: true },
      ...(leftOut.some(Boolean) ? [{ label: 'Left out', values: leftOut, scattered: true }] : []),
    ],
    band: low.some(Boolean) ? { label: 'Bid to ask', low, high } : undefined,
    marks: showsForward ? [{ x: forward, label: 'forward' }] : undefined,
    percent: true,
  };
}

export function termPlot(fit: Fit, expiries: readonly FittedExpiry[]): Plot {
  function atTheMoney(expiry: FittedExpiry) {
    const distance = ({ K }: FittedQuote) => Math.abs(K - expiry.forward);
    const used = smileQuotes(fit, expiry).filter(isUsed);
    return used.sort((a, b) => distance(a) - distance(b))[0]?.marketVol ?? null;
  }
  return {
    xTitle: 'Years to expiry',
    x: expiries.map(({ T }) => T),
    series: [
      { label: 'sigma', values: expiries.map(({ sigma }) => sigma) },
      { label: 'Quoted at the money', values: expiries.map(atTheMoney), scattered: true },
    ],
    percent: true,
  };
}
