import type { FittedExpiry } from '../../pricing/fitting/fit-types';
import { show } from '../../pricing/refusal';
import { DAYS_PER_YEAR, isDate, showTime } from '../../tasks/validation/dates';

export const expiryName = ({ when, T }: FittedExpiry): string =>
  isDate(when) ? showTime(when) : `${show(T * DAYS_PER_YEAR, 4)} days`;
