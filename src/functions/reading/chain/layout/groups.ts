/** What a chain's captions say of the rows below them. */
import type { OptionType } from '../../../../pricing/model/contract';
import { Refusal } from '../../../../pricing/refusal';
import type { Work } from '../../../../pricing/work';
import type { Clock } from '../../clock';
import { columnReader, notationOf } from '../../column';
import { isGiven } from '../../columns/sample';
import { statedTime } from '../../columns/times';
import { readCaption } from '../../headers/captions';
import { collect, inRow, type NumberedRow } from '../../table';
import type { StatedTime } from '../../time-of-day';

/** The spot is within this factor of a chain's middle strike. */
const SPOT_FACTOR = 1.25;

export interface Group {
  readonly side?: OptionType;
  /** Refuses a date that is in doubt, so it is read only for a row that needs it. */
  readonly expiry?: () => number;
}

export interface Groups {
  /** The group of each row of quotes, by its number. */
  readonly byRow: ReadonlyMap<number, Group>;
  /** The time of the quotes, where a title gives it. */
  readonly quoted?: StatedTime;
}

function refuseUndated(): never {
  throw new Refusal('It heads the options of one expiry, but has no clear date. Write one, such as 2027-06-18.');
}

/**
 * `others` are the rows that hold no quote. A date in a title is the expiry only if it says so, or if further dates
 * head further groups: alone, it is as likely the day of the quotes.
 */
export function* findGroups(
  quoteRows: readonly number[],
  others: readonly NumberedRow[],
  firstHeader: number,
  typicalStrike: number,
  clock?: Clock,
): Work<Groups> {
  const lastQuote = quoteRows[quoteRows.length - 1];
  // A broker may show the spot in a row of its own, and an index's level can be a date's serial.
  const isSpot = (cell: unknown) => Math.abs(Math.log(Number(cell) / typicalStrike)) < Math.log(SPOT_FACTOR);
  const captions = yield* collect(others, ({ number, cells }) => ({
    number,
    hasDigit: /\d/.test(cells.filter(isGiven).join()),
    ...readCaption(cells.filter((cell) => !isSpot(cell))),
  }));
  const dated = captions.filter(({ date }) => date !== undefined);
  const dates = dated.map(({ date }) => date);
  const notation = notationOf('expiry', dates, clock);
  const read = columnReader('expiry', dates, notation);
  const grouping = dated.some(
    ({ number, dateIs }) => number > quoteRows[0] && number < lastQuote && dateIs !== 'today',
  );
  const isExpiry = ({ number, dateIs }: (typeof captions)[number]) =>
    dateIs === 'expiry' || (dateIs === undefined && (grouping || number > firstHeader));

  const byRow = new Map<number, Group>();
  let [group, next]: [Group, number] = [{}, 0];
  for (const row of quoteRows) {
    for (; next < captions.length && captions[next].number < row; next++) {
      const caption = captions[next];
      if (caption.side) group = { ...group, side: caption.side };
      // A line that starts another expiry without its date must not leave its rows to the one above.
      const startsGroup =
        caption.date === undefined
          ? group.expiry && caption.hasDigit && caption.dateIs === 'expiry'
          : isExpiry(caption);
      const expiry = () =>
        inRow('the chain', caption.number, () => (caption.date ? (read(caption.date) as number) : refuseUndated()));
      if (startsGroup) group = { ...group, expiry };
    }
    byRow.set(row, group);
  }
  const today = dated.find(({ dateIs }) => dateIs === 'today')?.date;
  return { byRow, quoted: statedTime(today, notation) };
}
