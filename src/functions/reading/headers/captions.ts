/** The rows of a table that hold no option: titles, and the lines that head a group of options. */
import type { OptionType } from '../../../pricing/model/contract';
import { unlessRefused } from '../../../pricing/refusal';
import { isLikelyDate } from '../calendar';
import { mayBeBlank } from '../cells';
import { isDateText, readStatedTime } from '../dates';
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

/** The most words in a date, `June 18, 2027`, and in the time after it, `at 4:00 PM ET`. */
const [DATE_WORDS, TIME_WORDS] = [3, 4];

const EXPIRY = String.raw`\bexp(?:ir\w*|\b)|\bmaturity|verfall\w*|échéance|venci?mi?ento|scadenza|到期日?|満期日?|만기일?`;
const SAYS_EXPIRY = new RegExp(String.raw`${EXPIRY}|(?:calls|puts) for|\bdte\b|\d days?\b|\(\d+d\)`);
const AFTER_EXPIRY = new RegExp(String.raw`(?:${EXPIRY})[.: ]*(?:date|on)?[: ]*(?=(.*))`, 'i');
const SAYS_TODAY = /as o[fn]|quote|updated|download|^date\b|@| at \d|\d:\d\d/;

/** Scripts without spaces run their words into a date, which only 年, 月 and 日 are part of. */
const BETWEEN_WORDS = /[ ();[\]]+|(?<!\d):|:(?!\d)|(?<=[\d,]|\d日)(?=[^\P{Lo}年月日])|(?<=[^\P{Lo}年月])(?=\d)/u;

/** The date that `words` start with, and its time of day if one follows. */
function dateAtStart(words: readonly string[]): number | string | undefined {
  const first = (count: number) => words.slice(0, count).join(' ').replace(/,$/, '');
  const lengths = (most: number) => Array.from({ length: most }, (_, i) => most - i);
  const length = lengths(DATE_WORDS).find((count) => isDateText(first(count)));
  if (!length) return undefined;
  const timed = lengths(length + TIME_WORDS)
    .map(first)
    .find((text) => unlessRefused(() => readStatedTime('date', text, ['month'])));
  return timed ?? first(length);
}

const wordsIn = (text: string) => tidy(text).split(BETWEEN_WORDS).filter(Boolean);
const serialIn = (cell: unknown) =>
  /^\d{5}$/.test(String(cell)) && isLikelyDate(Number(cell)) ? Number(cell) : undefined;

function dateIn(cell: unknown): number | string | undefined {
  if (typeof cell !== 'string' || !/\d\d/.test(cell) || serialIn(cell)) return serialIn(cell);
  const words = wordsIn(cell);
  for (let start = 0; start < words.length; start++) {
    const date = dateAtStart(words.slice(start));
    if (date) return date;
  }
  return undefined;
}

export function readCaption(row: readonly unknown[]): Caption {
  const cells = row.filter((cell) => !mayBeBlank(cell) && String(cell).length <= MAX_CAPTION_LENGTH);
  const text = cells.join(' ').toLowerCase();
  const [hasCalls, hasPuts] = [/\bcalls?\b/.test(text), /\bputs?\b/.test(text)];
  const named = cells.flatMap((cell) => sideNamedBy(cell) ?? []);
  const leftSide = new Set(named).size === 2 ? named[0] : undefined;
  const sides = { side: hasCalls === hasPuts ? undefined : hasCalls ? ('call' as const) : ('put' as const), leftSide };
  const after = wordsIn(AFTER_EXPIRY.exec(cells.join(' '))?.[1] ?? '');
  const expiry = serialIn(after[0]) ?? dateAtStart(after);
  if (expiry) return { date: expiry, dateIs: 'expiry', ...sides };

  const [saysExpiry, saysToday] = [SAYS_EXPIRY.test(text), SAYS_TODAY.test(text)];
  const dates = [...new Set(cells.flatMap((cell) => dateIn(cell) ?? []))];
  // A line that gives both the expiry and the day of its quotes leaves in doubt which is which.
  const isClear = dates.length === 1 && !(saysExpiry && saysToday);
  // A number beside other figures is a price or a volume, and no date.
  const isLone = typeof dates[0] === 'string' || new Set(cells.filter(isFigure)).size === 1;
  return {
    date: isClear && isLone ? dates[0] : undefined,
    dateIs: saysExpiry || (leftSide && !saysToday) ? 'expiry' : saysToday ? 'today' : undefined,
    ...sides,
  };
}
