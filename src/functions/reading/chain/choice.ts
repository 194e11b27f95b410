/** Picks the column for each field of a quote. */
import type { OptionType } from '../../../pricing/model/contract';
import { Refusal } from '../../../pricing/refusal';
import type { NumberedRow } from '../table';
import type { Block } from './blocks';
import { filledCells, sampleOf } from './candidates';
import { holdsPercentages, refuseUnitOfVolatility } from './figures';
import { columnName, CORRECTED, FIELD_OF_ROLE, isQuoteRole, type Candidate, type Field } from './roles';
import { refuseUnitOfExpiries, unitOfExpiries } from './times';

/** The columns from which one quote of each row is read. A table of calls beside puts has two. */
export type QuoteColumns = Partial<Record<Field, Candidate>> & { readonly side?: OptionType };

/** The rows that hold an option in one set of columns. */
export interface Part {
  readonly columns: QuoteColumns;
  readonly rows: readonly NumberedRow[];
  /** NaN where symbols give the strikes. */
  readonly typicalStrike: number;
}

/** A date comes before days, and days before years. */
const order = ({ role, rank }: Candidate): number =>
  rank === CORRECTED ? rank : rank + (role === 'days' ? 10 : role === 'years' ? 20 : 0);

/** The best columns for a field: one, unless several tie. */
function bestFor(field: Field, side: OptionType | undefined, candidates: readonly Candidate[]): Candidate[] {
  const all = candidates.filter((one) => FIELD_OF_ROLE[one.role] === field && (!one.side || one.side === side));
  const corrected = all.filter(({ rank }) => rank === CORRECTED);
  const own = all.filter((one) => one.side);
  const pool = [corrected, own, all].find((some) => some.length > 0) ?? [];
  const best = pool.reduce((least, one) => Math.min(least, order(one)), Infinity);
  return pool.filter((one) => order(one) === best);
}

const FIELDS = [...new Set(Object.values(FIELD_OF_ROLE))].filter((field) => field !== undefined);

/** The columns that are read. Of those that tie, the first. */
export function chooseColumns({ candidates }: Block): QuoteColumns[] {
  const sides = [...new Set(candidates.flatMap(({ role, side }) => (side && isQuoteRole(role) ? [side] : [])))];
  return (sides.length > 0 ? sides : [undefined]).map((side) => ({
    side,
    ...Object.fromEntries(FIELDS.map((field) => [field, bestFor(field, side, candidates)[0]])),
  }));
}

/** The fields that the quotes come from. The others only add to them, so a doubt there refuses nothing. */
export function mainFields({ bid, ask, price }: QuoteColumns): Field[] {
  return bid && ask ? ['bid', 'ask'] : price ? ['price'] : ['volatility'];
}

/** Refuses a choice of columns that lacks one, or that was a toss-up. */
export function requireColumns(block: Block, columns: QuoteColumns): void {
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
    throw lacks('of bids and asks, prices or implied volatilities', '3 bid, 4 ask');
  }
  const sample = sampleOf(block.rows);
  for (const field of ['strike', 'time', ...main] as const) {
    const [first, second] = bestFor(field, columns.side, block.candidates);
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
