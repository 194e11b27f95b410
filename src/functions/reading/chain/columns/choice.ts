/** Picks the column for each field of a quote. */
import type { OptionType } from '../../../../pricing/model/contract';
import { Refusal } from '../../../../pricing/refusal';
import { filledCells, sampleOf } from '../../columns/sample';
import { columnName, STARTS_AS_FIGURE } from '../../headers/labels';
import type { NumberedRow } from '../../table';
import type { Section } from '../layout/sections';
import { CORRECTED, FIELD_OF_ROLE, isQuoteRole, meaningText, type Candidate, type Field, type Role } from '../roles';
import { holdsPercentages, refuseUnitOfExpiries, refuseUnitOfVolatility, unitOfExpiries } from './units';

/** The columns from which one quote of each row is read. A table of calls beside puts has two. */
export type QuoteColumns = Partial<Record<Field, Candidate>> & { readonly side?: OptionType };

/** The rows that hold an option in one set of columns. */
export interface Part {
  readonly columns: QuoteColumns;
  readonly rows: readonly NumberedRow[];
  /** All that date the expiry, the likeliest first. */
  readonly expiries: readonly Candidate[];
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

export const expiryColumns = ({ candidates }: Section, { side }: QuoteColumns): Candidate[] =>
  candidates.filter((one) => one.role === 'expiry' && (!one.side || one.side === side)).sort((a, b) => a.rank - b.rank);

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

/** What settles a tie. A bid goes with its ask, and two quotes in a row with no type may be a call's and a put's. */
function choiceBetween(first: Candidate, second: Candidate, { candidates }: Section, columns: QuoteColumns): string {
  const asks = first.role === 'bid' ? bestFor('ask', columns.side, candidates) : [];
  const named = (column: Candidate, place: number, side = column.side) =>
    [column, ...(asks.length > 1 ? [asks[place]] : [])]
      .map(({ index, role }) => `${index + 1} ${meaningText({ role, side })}`)
      .join(', ');
  const one = `Say which with an option such as "columns=${named(first, 0)}"`;
  if (!isQuoteRole(first.role) || columns.side || columns.type || columns.symbol) return `${one}.`;
  return `${one}, or if they are a call's and a put's, "columns=${named(first, 0, 'call')}, ${named(second, 1, 'put')}".`;
}

/** Refuses a choice of columns that lacks one, or that was a toss-up. */
export function requireColumns(section: Section, columns: QuoteColumns): void {
  // An example with a number in it would be copied, and would name the wrong column.
  const lacks = (what: string, example: string) =>
    new Refusal(
      `The chain has no column ${what}. Include its header row, or add the option "columns=${example}" with each ` +
        "column's number in the range.",
    );
  if (!columns.strike && !columns.symbol) throw lacks('of strikes or of option symbols', 'N strike');
  const main = mainFields(columns);
  if (!columns[main[0]]) {
    const lone = columns.bid ?? columns.ask;
    const other = columns.bid ? 'ask' : 'bid';
    if (lone)
      throw lacks(
        `of ${other}s to go with ${columnName(lone)}`,
        `N ${meaningText({ role: other, side: columns.side })}`,
      );
    if (section.labels.filter((label) => STARTS_AS_FIGURE.test(label)).length > 1) {
      throw new Refusal(
        'The chain seems to be a grid with a column for each expiry. Give each quote a row of its own, under ' +
          'headers such as Strike, Expiry and Implied vol.',
      );
    }
    throw lacks('of bids and asks, prices or implied volatilities', 'N bid, M ask');
  }
  const sample = sampleOf(section.rows);
  const { time, volatility } = columns;
  // Several columns of dates are compared row by row.
  const hasDates =
    time?.role === 'expiry' && time.rank !== CORRECTED && unitOfExpiries(filledCells(sample, time.index));
  for (const field of ['strike', ...(hasDates ? [] : (['time'] as const)), ...main] as const) {
    const [first, second] = bestFor(field, columns.side, section.candidates);
    if (!second || sample.every(({ cells }) => cells[first.index] === cells[second.index])) continue;
    throw new Refusal(
      `Both ${columnName(first)} and ${columnName(second)} could be the ${first.role}. ${choiceBetween(first, second, section, columns)}`,
    );
  }
  const onEachSide = (field: Field) => chooseColumns(section).flatMap((own) => own[field] ?? []);
  const datedBySymbol = columns.symbol && time?.rank !== CORRECTED;
  if (time?.role === 'expiry' && !datedBySymbol && !unitOfExpiries(filledCells(sample, time.index))) {
    refuseUnitOfExpiries(onEachSide('time'));
  }
  if (main[0] === 'volatility' && volatility?.role === 'volatility' && volatility.rank !== CORRECTED) {
    if (holdsPercentages(filledCells(sample, volatility.index)) === undefined)
      refuseUnitOfVolatility(onEachSide('volatility'));
  }
}
