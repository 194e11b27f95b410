import type { FittedExpiry } from '../../pricing/fitting/fit-types';
import { show } from '../../pricing/refusal';
import { DAYS_PER_YEAR, isDate, showTime } from '../../tasks/validation/dates';
import { count } from '../format';

export const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)}%`;

export const expiryName = ({ when, T }: FittedExpiry): string =>
  isDate(when) ? showTime(when) : `${show(T * DAYS_PER_YEAR, 4)} days`;

/** Such as `1 expiry` or `1,200 quotes`. */
export const counted = (number: number, one: string, many: string): string =>
  `${count(number)} ${number === 1 ? one : many}`;
