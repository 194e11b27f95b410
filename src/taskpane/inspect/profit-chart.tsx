import { show } from '../../pricing/refusal';
import type { Book } from '../../tasks/book/types';
import { percent } from '../format';
import { Chart } from '../ui/chart';
import { Facts } from '../ui/facts';
import { Notice } from '../ui/notice';
import { useEvaluation } from '../ui/use-evaluation';
import { breakEvens, profitCurves } from './profit-curves';
import { whenText } from './schedule-details';

/** The day that is drawn besides today. */
export interface LaterDay {
  readonly name: string;
  readonly years: number;
}

/** More crossings than this are the noise of a P&L that is level at 0. */
const MOST_BREAK_EVENS = 8;

/** The book's P&L against the spot, today and on a later day. The cell's own shifts play no part. */
export function ProfitChart({ book, later }: { book: Book; later?: LaterDay }) {
  const curves = useEvaluation(profitCurves, { book, years: later?.years });
  if (!curves) return <p className="quiet">Calculating…</p>;
  const { spot, shifts, profits, density, error } = curves;
  const problem = error && <Notice intent="warning">{error}</Notice>;
  if (profits.flat().every((profit) => profit === null)) return problem;

  const x = spot ? shifts.map((shift) => spot * (1 + shift)) : shifts;
  const laterName = later && `${later.name}, ${whenText(later.years, book.options?.today, book.options?.zone)}`;
  const crossings = later ? breakEvens(x, profits[1]) : [];
  const evens = crossings.length > MOST_BREAK_EVENS ? [] : crossings;
  const marks = evens.map((even) => ({ x: even, label: spot ? show(even, 4) : percent(even) }));
  const breakEven = {
    label: 'Break-even',
    value: marks.map(({ label }) => label).join(', ') || 'none in view',
    meaning: `${laterName}: the dashed lines.`,
  };
  return (
    <>
      {problem}
      <Chart
        description={
          `The change from today's value${spot ? ` at a spot of ${show(spot, 6)}` : ''}, if only the spot moves and time ` +
          `passes. Dividends received are not counted.${density ? ' The distribution is under the pricing measure.' : ''}`
        }
        plot={{
          ...(spot ? { xTitle: 'spot' } : { xTitle: 'shift of every spot', xUnit: 'percent' }),
          x,
          series: profits.map((values, day) => ({ label: (day > 0 && laterName) || 'Today', values })),
          backdrop: density && { label: 'Distribution of the spot then', values: density },
          marks,
          zeroLine: true,
        }}
      />
      {later && <Facts facts={[marks.length > 0 ? breakEven : { ...breakEven, meaning: undefined }]} />}
    </>
  );
}
