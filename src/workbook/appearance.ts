import { isDate } from '../tasks/validation/dates';
import { reference, type Area } from './address';

/** How a cell is set off, in terms that both hosts have. */
export interface Appearance {
  readonly bold?: boolean;
  readonly size?: number;
  readonly colour?: string;
  readonly fill?: string;
  readonly alignRight?: boolean;
}

const HEADING = { bold: true, colour: '#242424', fill: '#E6E6E6' };

const APPEARANCES = {
  title: { bold: true, size: 14 },
  note: { colour: '#616161' },
  heading: HEADING,
  numberHeading: { ...HEADING, alignRight: true },
  /** Blue on yellow, as financial models mark the cells that are meant to be changed. */
  input: { colour: '#0B4DA2', fill: '#FFF8DC', alignRight: true },
  /** Green, as they mark what comes from another sheet. */
  linked: { colour: '#0E700E', alignRight: true },
  result: { bold: true },
  warning: { colour: '#A4262C' },
  misprint: { colour: '#A4262C', fill: '#FDE7E9' },
} satisfies Record<string, Appearance>;

export type Role = keyof typeof APPEARANCES;

export function appearanceOf(role: Role | undefined): Appearance {
  return role ? APPEARANCES[role] : {};
}

/** From the lowest value to the highest. Both are light enough for black figures. */
export const COLOUR_SCALE = { low: '#FFFFFF', high: '#7FB8EC' };
/** For gains and losses. Red and blue can be told apart with any colour vision. */
export const DIVERGING_SCALE = { negative: '#F1959B', zero: COLOUR_SCALE.low, positive: COLOUR_SCALE.high };

/**
 * The formula for how far from 0 both ends of a diverging scale lie: as far as the area's furthest value. AGGREGATE
 * gives the largest (4) and least (5), passing over errors (6).
 */
export const divergingReach = (area: Area): string =>
  `MAX(AGGREGATE(4,6,${reference(area)}),-AGGREGATE(5,6,${reference(area)}))`;

export const MONEY = '#,##0.00';
export const FOUR_DECIMALS = '0.0000';
export const SIX_DECIMALS = '0.000000';
export const PERCENT = '0.00%';
export const DATE = 'yyyy-mm-dd';
export const DATE_AND_TIME = 'yyyy-mm-dd hh:mm';

/** The number format of times that are all dates. Years need none. */
export function timeFormat(times: readonly number[]): string | undefined {
  if (!times.every(isDate)) return undefined;
  return times.every(Number.isInteger) ? DATE : DATE_AND_TIME;
}
