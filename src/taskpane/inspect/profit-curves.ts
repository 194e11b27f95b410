/** Computes a book's P&L against the spot, and the spot's density on a later day. */
import type { AddIn } from '../../functions/add-in';
import type { FunctionName } from '../../functions/catalog';
import type { CellValue } from '../../functions/cells';
import { POSITION_FIELDS } from '../../functions/reading/positions/columns';
import { unlessRefused } from '../../pricing/refusal';
import { MARKET_FIGURES, type Book } from '../../tasks/book/types';
import { inputOf } from '../../tasks/validation/book-market';
import { checkOneMarket } from '../../tasks/validation/book-tail';
import { DAYS_PER_YEAR } from '../../tasks/validation/dates';
import { inOrder, type Named } from '../../workbook/call';
import { isMarketOption } from '../../workbook/input-block';
import { resultOf } from '../evaluate';
import { evenlySpaced } from '../grid/specification';
import { optionRows, sharedInputsOf } from '../inputs';
import { scheduleTable } from '../schedule-text';

type Values = (number | null)[];

export interface ProfitCurves {
  /** Absent where the positions have different spots. */
  readonly spot?: number;
  /** Of every spot, ascending. */
  readonly shifts: number[];
  /** Today's, and the later day's if there is one. */
  readonly profits: Values[];
  /** Absent unless the positions have one market. */
  readonly density?: Values;
  readonly error?: string;
}

const REACH = 0.4;
const EVEN_SHIFTS = evenlySpaced(-REACH, REACH, 81);
/** The spots at these quantiles are added, so that a narrow distribution keeps its shape. */
const QUANTILES = [0.002, 0.01, 0.025, ...evenlySpaced(0.05, 0.95, 19), 0.975, 0.99, 0.998];
/** Strikes are added too, so that the payoff's corners are drawn where they are, unless there are more. */
const MOST_STRIKES = 20;

const inColumn = (values: readonly number[]) => values.map((value) => [value]);
const numberOrGap = (cell: CellValue | undefined) => (typeof cell === 'number' ? cell : null);

/**
 * The book as the arguments of a formula. Its spot is held across an ex-date, so that the spot of a later day is that
 * day's own. A 0 goes as text, since in a table the number may stand for a blank.
 */
function bookArguments(book: Book) {
  const rows = book.positions.map((position) =>
    POSITION_FIELDS.map((field) => (position[field] === 0 ? '0' : (position[field] ?? null))),
  );
  const inputs = sharedInputsOf(book);
  return {
    positions: [POSITION_FIELDS, ...rows],
    options: optionRows(inputs).filter(([key]) => key !== 'underlying' && key !== 'dividends'),
    schedule: inputs.schedule && scheduleTable(inputs.schedule),
  };
}

/** JDPROB's arguments for the book's underlying, if it has one market. */
function lawArguments(book: Book, T: number): Named<unknown> | undefined {
  const position = unlessRefused(() => checkOneMarket(book));
  if (!position) return undefined;
  const market = (['S', ...MARKET_FIGURES] as const).map((name) => [name, inputOf(name, position, book) ?? 0] as const);
  const { options, schedule } = bookArguments({ ...book, positions: [] });
  return { ...Object.fromEntries(market), T, options: options.filter(isMarketOption), schedule };
}

function spotShifts(book: Book, likely: readonly number[]): number[] {
  const strikes = new Set(book.positions.flatMap((own) => (own.K ? own.K / (inputOf('S', own, book) ?? 0) - 1 : [])));
  const added = [...(strikes.size > MOST_STRIKES ? [] : strikes), ...likely].filter((shift) => Math.abs(shift) < REACH);
  return [...new Set([...EVEN_SHIFTS, ...added.map((shift) => Number(shift.toFixed(9)))])].sort((a, b) => a - b);
}

/** `years` are those to the later day. */
export async function profitCurves(
  addIn: AddIn,
  { book, years }: { book: Book; years?: number },
  signal: AbortSignal,
): Promise<ProfitCurves> {
  const evaluate = (name: FunctionName, named: Named<unknown>) =>
    resultOf(addIn, { name, args: inOrder(name, named) }, signal);
  const law = years === undefined ? undefined : lawArguments(book, years);
  async function ofLaw(event: string, levels: readonly number[]): Promise<Values> {
    return law ? (await evaluate('JDPROB', { ...law, event, level: inColumn(levels) })).flat().map(numberOrGap) : [];
  }

  const [spot = 0, ...otherSpots] = new Set(book.positions.map((position) => inputOf('S', position, book)));
  const likely = (await ofLaw('quantile', QUANTILES)).flatMap((level) => (level ? level / spot - 1 : []));
  const shifts = spotShifts(book, likely);
  const days = years === undefined ? [0] : [0, years * DAYS_PER_YEAR];
  const cells = await evaluate('JDBOOK', {
    ...bookArguments(book),
    ...{ output: 'pnl', input1: 'S', shifts1: inColumn(shifts), input2: 'days', shifts2: [days] },
  });
  const density = await ofLaw(
    'density',
    shifts.map((shift) => spot * (1 + shift)),
  );
  return {
    spot: otherSpots.length === 0 ? spot : undefined,
    shifts,
    profits: days.map((_, column) => shifts.map((_, row) => numberOrGap(cells.at(row)?.at(column)))),
    density: density.some(Boolean) ? density : undefined,
    error: cells.flat().find((cell) => typeof cell === 'object')?.message,
  };
}

/** Where a curve passes between a loss and a profit. It is taken as straight between its points. */
export function breakEvens(x: readonly number[], profits: Values): number[] {
  return x.slice(1).flatMap((to, i) => {
    const [before, after] = [profits[i], profits[i + 1]];
    if (before === null || after === null || before > 0 === after > 0) return [];
    return x[i] + ((to - x[i]) * before) / (before - after);
  });
}
