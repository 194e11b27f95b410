/** Picks the column for each field of a quote. */
import type { OptionType } from '../../../../pricing/model/contract';
import { Refusal } from '../../../../pricing/refusal';
import { filledCells, sampleOf } from '../../columns/sample';
import { columnName, STARTS_AS_FIGURE } from '../../headers/labels';
import type { NumberedRow } from '../../table';
import type { Section } from '../layout/sections';
import { CORRECTED, FIELD_OF_ROLE, isQuoteRole, type Candidate, type Field, type Role } from '../roles';
import { holdsPercentages, refuseUnitOfExpiries, refuseUnitOfVolatility, unitOfExpiries } from './units';

/** The columns from which one quote of each row is read. A table of calls beside puts has two. */
export type QuoteColumns = Partial<Record<Field, Candidate>> & { readonly side?: OptionType };

/** The rows that hold an option in one set of columns. */
export interface Part {
  readonly columns: QuoteColumns;
  readonly rows: readonly NumberedRow[];
  /** NaN where symbols give the strikes. */
  readonly typicalStrike: number;
}

/** A date comes before days, days before years, and months, which are the roughest, last. */
const UNIT_ORDER: Partial<Record<Role, number>> = { days: 10, years: 20, months: 30 };

const order = ({ role, rank }: Candidate): number => (rank === CORRECTED ? rank : rank + (UNIT_ORDER[role] ?? 0));

/** The best columns for a field: one, unless several tie. */
function bestFor(field: Field, side: OptionType | undefined, candidates: readonly Candidate[]): Candidate[] {
  const all = candidates.filter((one) => FIELD_OF_ROLE[one.role] === field && (!one.side || one.side === side));
  const corrected = all.filter(({ rank }) => rank === CORRECTED);
  const own = all.filter((one) => one.side);
  const pool = [corrected, own, all].find((some) => some.length > 0) ?? [];
  const best = pool.reduce((least, one) => Math.min(least, order(one)), Infinity);
  const tied = pool.filter((one) => order(one) === best);
  // Beside a snapshot from earlier in the day, the closing quotes go with the closing spot.
  const closing = tied.filter(({ header }) => /(?:\b|_)eod\b/i.test(header));
  return closing.length > 0 ? closing : tied;
}

const FIELDS = [...new Set(Object.values(FIELD_OF_ROLE))].filter((field) => field !== undefined);

/** The columns that are read. Of those that tie, the first. */
export function chooseColumns({ candidates }: Section): QuoteColumns[] {
  const sides = [...new Set(candidates.flatMap(({ role, side }) => (side && isQuoteRole(role) ? [side] : [])))];
  return (sides.length > 0 ? sides : [undefined]).map((side) => {
    const chosen: QuoteColumns = Object.fromEntries(FIELDS.map((f) => [f, bestFor(f, side, candidates)[0]]));
    // A mid, a mark or a settlement is fresh however long ago the option last traded.
    const isFresh =
      /mid|mark(?!et)|sett|sttl/i.test(chosen.price?.header ?? '') && chosen.lastTrade?.rank !== CORRECTED;
    return { ...chosen, side, lastTrade: isFresh ? undefined : chosen.lastTrade };
  });
}

/** The fields that the quotes come from. The others only add to them, so a doubt there refuses nothing. */
export function mainFields({ bid, ask, price }: QuoteColumns): Field[] {
  return bid && ask ? ['bid', 'ask'] : price ? ['price'] : ['volatility'];
}

/** Refuses a choice of columns that lacks one, or that was a toss-up. */
export function requireColumns(section: Section, columns: QuoteColumns): void {
  const lacks = (what: string, example: string) =>
    new Refusal(
      `The chain has no column ${what}. Include its header row, or name the column by its number in the range, ` +
        `as in "columns=${example}".`,
    );
  if (!columns.strike && !columns.symbol) throw lacks('of strikes or of option symbols', '2 strike');
  const main = mainFields(columns);
  if (!columns[main[0]]) {
    const lone = columns.bid ?? columns.ask;
    const other = columns.bid ? 'ask' : 'bid';
    if (lone) throw lacks(`of ${other}s to go with ${columnName(lone)}`, `4 ${other}`);
    if (section.labels.filter((label) => STARTS_AS_FIGURE.test(label)).length > 1) {
      throw new Refusal(
        'The chain seems to be a grid with a column for each expiry. Give each quote a row of its own, under ' +
          'headers such as Strike, Expiry and Implied vol.',
      );
    }
    throw lacks('of bids and asks, prices or implied volatilities', '3 bid, 4 ask');
  }
  const sample = sampleOf(section.rows);
  for (const field of ['strike', 'time', ...main] as const) {
    const [first, second] = bestFor(field, columns.side, section.candidates);
    if (!second || sample.every(({ cells }) => cells[first.index] === cells[second.index])) continue;
    throw new Refusal(
      `Both ${columnName(first)} and ${columnName(second)} could be the ${first.role}. ` +
        `Say which with an option such as "columns=${first.index + 1} ${first.role}".`,
    );
  }
  const { time, volatility } = columns;
  const datedBySymbol = columns.symbol && time?.rank !== CORRECTED;
  if (time?.role === 'expiry' && !datedBySymbol && !unitOfExpiries(filledCells(sample, time.index))) {
    refuseUnitOfExpiries(time);
  }
  if (main[0] === 'volatility' && volatility?.role === 'volatility' && volatility.rank !== CORRECTED) {
    if (holdsPercentages(filledCells(sample, volatility.index)) === undefined) refuseUnitOfVolatility(volatility);
  }
}
