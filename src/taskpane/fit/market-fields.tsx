import { Radio, RadioGroup } from '@fluentui/react-components';
import type { Chain } from '../../functions/reading/chain/read-chain';
import { STYLES } from '../grid/form';
import { JUMP_FIT_NAMES } from '../names';
import { ChoiceField, TextField } from '../ui/fields';
import { Notice } from '../ui/notice';
import { ScheduleField } from '../ui/schedule-field';
import {
  formOf,
  hasExpiryHours,
  hoursMatter,
  isDatedOnWeekend,
  lacksExpiry,
  needsToday,
  stampOf,
  type MarketForm,
  type TypedField,
} from './market';

interface Props {
  readonly chain: Chain;
  readonly form: MarketForm;
  readonly onChange: (change: Partial<MarketForm>) => void;
}

const FIT_STYLES = { '': 'Choose', european: STYLES.european, american: STYLES.american };

const OPTIONS_HINTS = { dated: 'Such as yield=given', shared: 'Such as sigma=flat; lambda=1' };

export function JumpsField({ form, onChange }: Omit<Props, 'chain'>) {
  return (
    <section>
      <RadioGroup
        aria-label="Kind of fit"
        value={form.jumps}
        onChange={(_, { value }) => onChange({ jumps: value as MarketForm['jumps'] })}
      >
        {Object.entries(JUMP_FIT_NAMES).map(([value, label]) => (
          <Radio key={value} value={value} label={label} />
        ))}
      </RadioGroup>
      <p className="quiet">
        Match the quotes, with jumps that vary by date, to price and hedge at the market. Choose one set for a single
        lambda, gamma and delta to read or compare.
      </p>
    </section>
  );
}

/** Asks for what the chain lacks. What it gives is one line, which opens to be changed. */
export function MarketFields({ chain, form, onChange }: Props) {
  const field = (name: TypedField, label: string, placeholder: string, span = 3) => (
    <TextField {...{ label, placeholder, span }} value={form[name]} onChange={(text) => onChange({ [name]: text })} />
  );
  const today = field('today', "today (quotes' day)", 'yyyy-mm-dd');
  const spot = field('S', 'S (spot)', 'Blank: implied');
  const hasHours = hasExpiryHours(chain);
  const hours = (
    <>
      {field('time', 'time of the quotes', 'Such as 11:30')}
      {(!hasHours || form.expires) && field('expires', 'expires (time of day)', 'Such as 16:00')}
    </>
  );
  const isDoubtful = isDatedOnWeekend(chain);
  const hasToday = chain.today !== undefined && !isDoubtful;
  const asksToday = !hasToday && needsToday(chain);
  const asksHours = hoursMatter(form, chain);
  const found = [hasToday && `today\u00a0${form.today}`, chain.spot && `S\u00a0${form.S || 'implied'}`].filter(Boolean);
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
          choices={FIT_STYLES}
          value={form.style as keyof typeof FIT_STYLES}
          onChange={(style) => onChange({ style })}
        />
      </div>
      {isDoubtful && form.today === formOf(chain).today && (
        <Notice intent="warning">
          The chain is dated on a weekend. If its market was shut, today is the day that it last traded.
        </Notice>
      )}
      {asksHours && (
        <div className="fields">
          {hours}
          <p className="quiet">
            An expiry is days away, so hours matter.{' '}
            {hasHours ? 'With no time, they count from midnight.' : 'With both blank, whole days are counted.'}
            {!isDoubtful && stampOf(chain) && ` The chain is stamped ${stampOf(chain)}.`}
          </p>
        </div>
      )}
      {found.length > 0 && (
        <details>
          <summary>From the chain: {found.join(', ')}</summary>
          <section>
            <div className="fields">
              {hasToday && today}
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
            {!asksHours && hours}
            {!hasToday && !asksToday && today}
            {field('options', 'options', OPTIONS_HINTS[form.jumps], 6)}
          </div>
        </section>
      </details>
    </section>
  );
}
