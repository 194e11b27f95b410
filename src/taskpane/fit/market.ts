/** What a fit needs besides its chain, as a form and as read. */
import { isBlank, readValue } from '../../functions/reading/cells';
import type { Chain } from '../../functions/reading/chain/read-chain';
import { readOptions } from '../../functions/reading/options';
import type { ExerciseStyle } from '../../pricing/model/contract';
import { Refusal, show } from '../../pricing/refusal';
import { isDate } from '../../tasks/validation/dates';
import { FIT_OPTIONS, type FitInput, type FitOptions } from '../../tasks/validation/fit';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import { readScheduleText, timeText } from '../schedule-text';

export type MarketForm = Readonly<Record<'today' | 'expiry' | 'S' | 'r' | 'schedule' | 'options', string>> & {
  readonly style: ExerciseStyle | '';
};

export interface Market extends Omit<FitInput, 'quotes'> {
  readonly style: ExerciseStyle;
  readonly options: FitOptions;
  readonly schedule: readonly ScheduleRow[];
}

export const lacksExpiry = (chain: Chain): boolean => chain.quotes.some(({ T }) => T === undefined);

/** Whether the chain's expiries are dates, or will be typed as one. */
export const needsToday = (chain: Chain): boolean => chain.quotes.some(({ T }) => T === undefined || isDate(T));

/** The form as the chain fills it in. The style has no default, since the wrong one gives a plausible fit. */
export function formOf({ today, spot }: Chain): MarketForm {
  const blanks = { expiry: '', r: '', style: '', schedule: '', options: '' } as const;
  return { ...blanks, today: today ? timeText(today) : '', S: spot ? show(spot, 7) : '' };
}

const numberIn = (name: string, text: string) => (isBlank(text) ? undefined : (readValue(name, text) as number));

/** Refuses a form that lacks an entry. `fitTask` checks the values. */
export function readMarket(form: MarketForm, chain: Chain): Market {
  const schedule = readScheduleText(form.schedule);
  const dates = {
    today: numberIn('today', form.today),
    expiry: lacksExpiry(chain) ? numberIn('expiry', form.expiry) : undefined,
  };
  const given = Object.entries(dates).filter(([, date]) => date !== undefined);
  const options: FitOptions = { ...Object.fromEntries(given), ...readOptions([[form.options]], FIT_OPTIONS) };
  if (lacksExpiry(chain) && options.expiry === undefined) throw new Refusal('Enter the expiry: the chain has none.');
  const times = [...chain.quotes.map(({ T }) => T ?? options.expiry ?? 0), ...schedule.map(({ when }) => when)];
  if (options.today === undefined && times.some(isDate)) throw new Refusal('Enter today: the day of the quotes.');
  const r = numberIn('r', form.r) ?? (schedule.some(({ kind }) => kind === 'rate') ? 0 : undefined);
  if (r === undefined) throw new Refusal('Enter r, the interest rate, such as 4%.');
  if (form.style === '')
    throw new Refusal('Choose the style. Options on shares are mostly American, and on indices European.');
  return { S: numberIn('S', form.S), r, style: form.style, options, schedule };
}
