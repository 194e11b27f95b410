import type { AddIn, Formula } from '../../functions/add-in';
import { COMMON_FIELDS, OPTION_FIELDS, OPTIONAL_FIELDS } from '../../functions/reading/position-columns';
import { show } from '../../pricing/refusal';
import type { Book, BookAnswer } from '../../tasks/book/types';
import { DAYS_PER_YEAR } from '../../tasks/validation/dates';
import { inOrder } from '../../workbook/call';
import { evenlySpaced } from '../grid/specification';
import { optionRows, sharedInputsOf } from '../inputs';
import { scheduleTable } from '../schedule-text';
import { Chart } from '../ui/chart';
import { Notice } from '../ui/notice';
import { useEvaluation } from '../ui/use-evaluation';
import { whenText } from './schedule-details';

const SPOT_SHIFTS = evenlySpaced(-0.4, 0.4, 81);
/** Strikes are added to the spots, so that the payoff's corners are drawn where they are, unless there are more. */
const MOST_STRIKES = 20;

function evaluate(addIn: AddIn, formula: Formula, signal: AbortSignal) {
  const { result, cancel } = addIn.evaluate(formula);
  signal.addEventListener('abort', cancel);
  return result;
}

/** The book as the arguments of a formula. A 0 goes as text, since in a table the number may stand for a blank. */
function bookArguments(book: Book) {
  const fields = [...COMMON_FIELDS, ...OPTION_FIELDS, ...OPTIONAL_FIELDS];
  const rows = book.positions.map((position) =>
    fields.map((field) => (position[field] === 0 ? '0' : (position[field] ?? null))),
  );
  const inputs = sharedInputsOf(book);
  return {
    positions: [fields, ...rows],
    options: optionRows(inputs),
    schedule: inputs.schedule && scheduleTable(inputs.schedule),
  };
}

function spotShifts({ positions }: Book): number[] {
  const strikes = new Set(positions.flatMap(({ S = 0, K }) => (K === undefined ? [] : Number((K / S - 1).toFixed(9)))));
  const corners = strikes.size > MOST_STRIKES ? [] : [...strikes].filter((shift) => Math.abs(shift) < -SPOT_SHIFTS[0]);
  return [...new Set([...SPOT_SHIFTS, ...corners])].sort((one, other) => one - other);
}

/** The book's P&L against the spot, today and when its first option expires. The cell's own shifts play no part. */
export function ProfitChart({ book, shares }: { book: Book; shares: BookAnswer['shares'] }) {
  const first = shares.reduce((least, { expiry }) => (expiry ? Math.min(least, expiry) : least), Infinity);
  const times = first < Infinity ? [0, first] : [0];
  const shifts = spotShifts(book);
  const args = inOrder<unknown>('JDBOOK', {
    ...bookArguments(book),
    ...{ output: 'pnl', input1: 'S', shifts1: shifts.map((shift) => [shift]) },
    ...{ input2: 'days', shifts2: [times.map((years) => years * DAYS_PER_YEAR)] },
  });
  const cells = useEvaluation(evaluate, { name: 'JDBOOK', args });
  if (!cells) return <p className="quiet">Calculating…</p>;

  const error = cells.flat().find((cell) => typeof cell === 'object');
  const problem = error && <Notice intent="warning">{error.message}</Notice>;
  if (!cells.flat().some((cell) => typeof cell === 'number')) return problem;
  const [{ S = 0 }] = book.positions;
  const oneSpot = book.positions.every((position) => position.S === S);
  const series = times.map((years, column) => ({
    label: years === 0 ? 'Today' : `First expiry, ${whenText(years, book.options?.today)}`,
    values: cells.map((row) => (typeof row[column] === 'number' ? row[column] : null)),
  }));
  return (
    <>
      {problem}
      <Chart
        description="The change from today's value, if only the spot moves and time passes. Dividends received are not counted."
        plot={{
          ...(oneSpot
            ? { xTitle: 'spot', x: shifts.map((shift) => S * (1 + shift)), marks: [{ x: S, label: show(S, 6) }] }
            : { xTitle: 'shift of every spot', xUnit: 'percent', x: shifts }),
          series,
          zeroLine: true,
        }}
      />
    </>
  );
}
