/** What a chain's captions say of the rows below them. */
import type { OptionType } from '../../../../pricing/model/contract';
import { unlessRefused } from '../../../../pricing/refusal';
import type { Work } from '../../../../pricing/work';
import { columnReader } from '../../column';
import { readCaption } from '../../headers/captions';
import { collect, inRow, type NumberedRow } from '../../table';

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
  /** The day of the quotes, where a title gives it. */
  readonly today?: number;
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
): Work<Groups> {
  const lastQuote = quoteRows[quoteRows.length - 1];
  // A broker may show the spot in a row of its own, and an index's level can be a date's serial.
  const isSpot = (cell: unknown) => Math.abs(Math.log(Number(cell) / typicalStrike)) < Math.log(SPOT_FACTOR);
  const captions = yield* collect(others, ({ number, cells }) => ({
    number,
    ...readCaption(cells.filter((cell) => !isSpot(cell))),
  }));
  const dated = captions.filter(({ date }) => date !== undefined);
  const read = columnReader(
    'expiry',
    dated.map(({ date }) => date),
  );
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
      if (caption.date === undefined || !isExpiry(caption)) continue;
      group = { ...group, expiry: () => inRow('the chain', caption.number, () => read(caption.date) as number) };
    }
    byRow.set(row, group);
  }
  const today = dated.find(({ dateIs }) => dateIs === 'today')?.date;
  return { byRow, today: today === undefined ? undefined : unlessRefused(() => read(today) as number) };
}
