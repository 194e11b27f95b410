/** What a fit needs besides its chain: as a form, and as the formula that the form stands for. */
import type { Formula } from '../../functions/add-in';
import { isBlank, readValue } from '../../functions/reading/cells';
import type { Chain } from '../../functions/reading/chain/read-chain';
import { correctionsText } from '../../functions/reading/chain/roles';
import { readOptions } from '../../functions/reading/options';
import { timeOfDayText } from '../../functions/reading/time-of-day';
import type { JumpFit } from '../../pricing/fitting/fit-types';
import type { ExerciseStyle } from '../../pricing/model/contract';
import { Refusal, show, unlessRefused } from '../../pricing/refusal';
import { isDate, nearExpiryWarning } from '../../tasks/validation/dates';
import { FIT_OPTIONS, type FitOptions } from '../../tasks/validation/fit';
import { inOrder } from '../../workbook/call';
import { fieldCell, readScheduleText, scheduleRange, timeText } from '../schedule-text';
import type { Reading } from './read-table';

export type TypedField = 'today' | 'time' | 'expires' | 'expiry' | 'S' | 'r' | 'schedule' | 'options';

export type MarketForm = Readonly<Record<TypedField, string>> & {
  readonly style: ExerciseStyle | '';
  readonly jumps: JumpFit;
};

export const lacksExpiry = (chain: Chain): boolean => chain.quotes.some(({ T }) => T === undefined);

/** Whether the chain's expiries are dates, or will be typed as one. */
export const needsToday = (chain: Chain): boolean => chain.quotes.some(({ T }) => T === undefined || isDate(T));

export const hasExpiryHours = (chain: Chain): boolean => chain.quotes.some(({ T = 0 }) => isDate(T) && T % 1 > 0);

/** Serial numbers count from a Saturday. A chain of such a date was most likely downloaded while its market was shut. */
export const isDatedOnWeekend = ({ today }: Chain): boolean => today !== undefined && today % 7 < 2;

/** The time of day that the chain is stamped with, and its zone. */
export function stampOf({ quoted }: Chain): string {
  return quoted && quoted.local % 1 > 0 ? timeOfDayText({ ...quoted, local: quoted.local % 1 }) : '';
}

/**
 * The form as the chain fills it in. The style has no default, since the wrong one gives a plausible fit. A stamp may be
 * that of a download after the close, so it is taken for the quotes' time only where the expiries' hours call for one.
 */
export function formOf(chain: Chain): MarketForm {
  const { today, spot } = chain;
  const blanks = { expires: '', expiry: '', r: '', style: '', schedule: '', options: '' } as const;
  const time = hasExpiryHours(chain) ? stampOf(chain) : '';
  return { ...blanks, today: today ? timeText(today) : '', time, S: spot ? show(spot, 7) : '', jumps: 'dated' };
}

const dateIn = (text: string) => unlessRefused(() => readValue('today', text) as number);

/** Whether an expiry is so near that the hours count: JDFIT would warn, or take the expiry's own hour from midnight. */
export function hoursMatter(form: MarketForm, chain: Chain): boolean {
  const today = dateIn(form.today);
  if (today === undefined) return false;
  const typed = dateIn(form.expiry) ?? 0;
  const days = chain.quotes.map(({ T = typed }) => Math.floor(T));
  return nearExpiryWarning(days, { today: Math.floor(today) + 0.5 }) !== undefined;
}

function optionsIn(form: MarketForm, chain: Chain): string {
  const { today, time, expires, expiry, jumps } = form;
  const fields = { today: isBlank(today) ? '' : `${today} ${time}`, expires, expiry: lacksExpiry(chain) ? expiry : '' };
  const given = Object.entries({ ...fields, jumps }).filter(([, text]) => !isBlank(text));
  return [...given.map(([key, text]) => `${key}=${text}`), form.options].join(';');
}

/** Refuses a form that lacks an entry, in the form's own words. JDFIT checks the values. */
function requireEntries(form: MarketForm, chain: Chain): void {
  const schedule = readScheduleText(form.schedule);
  const { today, expiry, expires }: FitOptions = readOptions([[optionsIn(form, chain)]], FIT_OPTIONS);
  if (lacksExpiry(chain) && expiry === undefined) throw new Refusal('Enter the expiry: the chain has none.');
  const expiries = chain.quotes.map(({ T }) => T ?? expiry ?? 0);
  const times = [...expiries, ...schedule.map(({ when }) => when)];
  if (today === undefined && times.some(isDate)) throw new Refusal('Enter today: the day of the quotes.');
  if (expires !== undefined && Number.isInteger(today) && isBlank(form.time)) {
    throw new Refusal('Enter the time of the quotes too. Without it, the hours to expiry would count from midnight.');
  }
  if (nearExpiryWarning(expiries, { today, expires })) {
    throw new Refusal('Enter expires too, such as 16:00. Without it, an option would end as its last day starts.');
  }
  if (isBlank(form.r) && !schedule.some(({ kind }) => kind === 'rate')) {
    throw new Refusal('Enter r, the interest rate, such as 4%.');
  }
  if (form.style === '') {
    throw new Refusal('Choose the style. Options on shares are mostly American, and on indices European.');
  }
}

export function fitFormula(form: MarketForm, { table, corrections }: Reading, chain: Chain): Formula {
  requireEntries(form, chain);
  const args = inOrder<unknown>('JDFIT', {
    output: 'model',
    chain: table.values,
    S: fieldCell(form.S),
    r: fieldCell(form.r),
    style: form.style,
    options: [[optionsIn(form, chain)], [corrections.size > 0 ? `columns=${correctionsText(corrections)}` : null]],
    schedule: scheduleRange(form.schedule),
  });
  return { name: 'JDFIT', args };
}
