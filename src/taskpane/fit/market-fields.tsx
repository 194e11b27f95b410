import type { Chain } from '../../functions/reading/chain/read-chain';
import { ChoiceField, TextField } from '../ui/fields';
import { ScheduleField } from '../ui/schedule-field';
import { lacksExpiry, needsToday, type MarketForm } from './market';

interface Props {
  readonly chain: Chain;
  readonly form: MarketForm;
  readonly onChange: (change: Partial<MarketForm>) => void;
}

const STYLES = { '': 'Choose', european: 'European', american: 'American' };

/** Asks for what the chain lacks. What it gives is one line, which opens to be changed. */
export function MarketFields({ chain, form, onChange }: Props) {
  const field = (name: Exclude<keyof MarketForm, 'style'>, label: string, placeholder: string, span = 3) => (
    <TextField {...{ label, placeholder, span }} value={form[name]} onChange={(text) => onChange({ [name]: text })} />
  );
  const today = field('today', "today (quotes' day)", 'yyyy-mm-dd');
  const spot = field('S', 'S (spot)', 'Blank: implied');
  const asksToday = !chain.today && needsToday(chain);
  const found = [chain.today && `today\u00a0${form.today}`, chain.spot && `S\u00a0${form.S || 'implied'}`].filter(
    Boolean,
  );
  return (
    <section>
      <h2>What the chain does not say</h2>
      <div className="fields">
        {asksToday && today}
        {lacksExpiry(chain) && field('expiry', 'expiry', 'yyyy-mm-dd')}
        {!chain.spot && spot}
        {field('r', 'r (interest rate)', 'Such as 4%')}
        <ChoiceField
          label="style"
          span={3}
          choices={STYLES}
          value={form.style as keyof typeof STYLES}
          onChange={(style) => onChange({ style })}
        />
      </div>
      {found.length > 0 && (
        <details>
          <summary>From the chain: {found.join(', ')}</summary>
          <section>
            <div className="fields">
              {chain.today && today}
              {chain.spot && spot}
            </div>
          </section>
        </details>
      )}
      {/* Dividends decide when an American option is exercised, so parity cannot stand in for them. */}
      <details open={form.style === 'american' || undefined}>
        <summary>Dividends, earnings and options</summary>
        <section>
          <p className="quiet">Give a share's dividends up to the last expiry. Earnings with no value are fitted.</p>
          <ScheduleField value={form.schedule} onChange={(schedule) => onChange({ schedule })} />
          <div className="fields">
            {!chain.today && !asksToday && today}
            {field('options', 'options', 'Such as sigma=flat; lambda=1', 6)}
          </div>
        </section>
      </details>
    </section>
  );
}
