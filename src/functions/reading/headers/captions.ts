/** The rows of a table that hold no option: titles, and the lines that head a group of options. */
import type { OptionType } from '../../../pricing/model/contract';
import { isLikelyDate } from '../calendar';
import { mayBeBlank } from '../cells';
import { isDateText } from '../dates';
import { isFigure } from '../table';
import { tidy } from '../text';
import { sideNamedBy } from './meanings';

export interface Caption {
  /** As the cell has it: a serial, or text whose order of day and month may be in doubt. */
  readonly date?: number | string;
  /** What the caption says that the date is. */
  readonly dateIs?: 'expiry' | 'today';
  /** The one type that the rows below hold. */
  readonly side?: OptionType;
  /** In a row that names both types above their columns: the one on the left. */
  readonly leftSide?: OptionType;
}

const MAX_CAPTION_LENGTH = 200;

/** The most words in a date without its time: `June 18, 2027`. */
const DATE_WORDS = 3;

function dateIn(cell: unknown): number | string | undefined {
  if (/^\d{5}$/.test(String(cell))) return isLikelyDate(Number(cell)) ? Number(cell) : undefined;
  if (typeof cell !== 'string') return undefined;
  const words = tidy(cell).split(/[ ():;]+/);
  for (let start = 0; start < words.length; start++) {
    for (let length = DATE_WORDS; length > 0; length--) {
      const text = words.slice(start, start + length).join(' ');
      if (isDateText(text.replace(/,$/, ''))) return text.replace(/,$/, '');
    }
  }
  return undefined;
}

export function readCaption(row: readonly unknown[]): Caption {
  const cells = row.filter((cell) => !mayBeBlank(cell) && String(cell).length <= MAX_CAPTION_LENGTH);
  const text = cells.join(' ').toLowerCase();
  const [hasCalls, hasPuts] = [/\bcalls?\b/.test(text), /\bputs?\b/.test(text)];
  const named = cells.flatMap((cell) => sideNamedBy(cell) ?? []);
  const leftSide = new Set(named).size === 2 ? named[0] : undefined;
  const saysExpiry = /\bexp(?:ir|\b)|\bmaturity|(?:calls|puts) for|\bdte\b|\d days?\b|\(\d+d\)/.test(text);
  const saysToday = /as o[fn]|quote|updated|download|^date\b|@| at \d|\d:\d\d/.test(text);
  const dates = [...new Set(cells.flatMap((cell) => dateIn(cell) ?? []))];
  // A line that gives both the expiry and the day of its quotes leaves in doubt which is which.
  const isClear = dates.length === 1 && !(saysExpiry && saysToday);
  // A number beside other figures is a price or a volume, and no date.
  const isLone = typeof dates[0] === 'string' || new Set(cells.filter(isFigure)).size === 1;
  return {
    date: isClear && isLone ? dates[0] : undefined,
    dateIs: saysExpiry || leftSide ? 'expiry' : saysToday ? 'today' : undefined,
    side: hasCalls === hasPuts ? undefined : hasCalls ? 'call' : 'put',
    leftSide,
  };
}
