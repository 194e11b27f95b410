import type { Fit, FittedQuote, QuoteStatus } from '../../../pricing/fitting/fit-types';
import { show } from '../../../pricing/refusal';
import { count, percent } from '../../format';
import { Facts } from '../../ui/facts';
import { Table } from '../../ui/table';
import { expiryName } from './smiles';

const REASONS: Record<Exclude<QuoteStatus, 'used'>, string> = {
  'calendar arbitrage': 'Its expiry is priced below an earlier one, or above a later one.',
  outlier: 'Far from the smile that its neighbours make.',
  stale: 'An old quote, which the market has since left behind.',
  crossed: 'The bid is above the ask.',
  'outside price bounds': 'No volatility gives this price.',
  wide: 'The spread is too wide to tell the volatility.',
  'no bid': 'Nobody is buying it.',
  'no ask': 'Nobody is selling it.',
  'no quote': 'The row has no price.',
  expired: 'Its expiry is not after today.',
  'far from the money': 'So cheap that one tick is worth points of volatility.',
  'in the money': 'The other type at its strike says the same, with a narrower spread.',
};

/** The reasons that point to a fault in the data, most telling first. */
const FAULTS: readonly QuoteStatus[] = ['outlier', 'stale', 'crossed', 'outside price bounds'];
const MOST_LISTED = 30;

export function LeftOut({ fit }: { fit: Fit }) {
  if (fit.quotesLeftOut === 0) return null;
  const having = (reason: string) => fit.quotes.filter(({ status }) => status === reason);
  const facts = Object.entries(REASONS)
    .map(([label, meaning]) => ({ label, meaning, value: count(having(label).length) }))
    .filter(({ value }) => value !== '0');
  const faulty = FAULTS.flatMap(having);
  function rowOf({ type, K, T, marketVol, status }: FittedQuote) {
    const expiry = fit.expiries.find((one) => one.T === T);
    return [`${show(K)} ${type}`, expiry ? expiryName(expiry) : '', marketVol ? percent(marketVol) : '', status];
  }
  return (
    <section>
      <h2>Left out</h2>
      <Facts facts={facts} />
      {faulty.length > 0 && (
        <details>
          <summary>
            The quotes that look wrong{faulty.length > MOST_LISTED && ` (${MOST_LISTED} of ${count(faulty.length)})`}
          </summary>
          <Table
            label="Quotes that look wrong"
            headings={['Option', 'Expiry', 'Vol', 'Why']}
            rows={faulty.slice(0, MOST_LISTED).map(rowOf)}
          />
        </details>
      )}
    </section>
  );
}
