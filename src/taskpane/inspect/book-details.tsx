import { show } from '../../pricing/refusal';
import type { BookAnswer, Shifts } from '../../tasks/book/types';
import type { Task } from '../../tasks/task';
import { isDate, showTime } from '../../tasks/validation/dates';
import type { PositionInput } from '../../tasks/validation/inputs';
import type { Selection } from '../../workbook/workbook';
import { amount, count, counted } from '../format';
import { BOOK_OUTPUT_LABELS } from '../grid/book/outputs';
import { OnRequest } from '../ui/on-request';
import { Table } from '../ui/table';
import { Unanswered } from '../ui/unanswered';
import { useOutcomes } from '../ui/use-outcomes';
import { SLOW_MILLISECONDS } from '../valuation-facts';
import { Headline } from './headline';
import { ProfitChart } from './profit-chart';

const MOST_SHARES = 30;

function scenarioText(shifts: Shifts = {}): string {
  const signed = (value: number) => `${value > 0 ? '+' : ''}${show(value, 5)}`;
  const moves = Object.entries(shifts).flatMap(([input, shift]) => {
    if (!shift) return [];
    if (input === 'days') return `${show(shift, 5)} ${shift === 1 ? 'day' : 'days'} on`;
    return input === 'S' ? `S\u00a0${signed(100 * shift)}%` : `${input}\u00a0${signed(shift)}`;
  });
  return moves.length > 0 ? `With ${moves.join(' and ')}.` : 'With no input shifted.';
}

function positionText({ quantity, type, K, T = 0 }: PositionInput): string {
  const held = `${show(quantity, 8)} ${type}`;
  return type === 'stock'
    ? held
    : `${held} ${show(K ?? 0, 6)}, ${isDate(T) ? showTime(Math.floor(T)) : `T ${show(T, 3)}`}`;
}

function Shares({ task, shares }: { task: Task<'book'>; shares: BookAnswer['shares'] }) {
  const all = shares.map((share, index) => ({ ...share, position: task.positions[index] }));
  const cut = all.length > MOST_SHARES;
  const ordered = cut ? all.sort((one, other) => Math.abs(other.value) - Math.abs(one.value)) : all;
  const rows = ordered
    .slice(0, MOST_SHARES)
    .map(({ row, position, value }) => [String(row), positionText(position), amount(value)]);
  const rest = ordered.slice(MOST_SHARES).reduce((sum, { value }) => sum + value, 0);
  if (cut) rows.push(['', `${count(all.length - MOST_SHARES)} smaller`, amount(rest)]);
  return (
    <section>
      <h3>Each position's share</h3>
      <Table label="Shares" headings={['Row', 'Position', 'Share']} rows={rows} />
      <p className="quiet">Rows are counted from the top of the positions' range.</p>
    </section>
  );
}

interface Props {
  readonly task: Task<'book'>;
  readonly shownIn?: Selection;
}

/** One cell of a JDBOOK formula. */
export function BookDetails({ task, shownIn }: Props) {
  const [outcome] = useOutcomes<'book'>([task]);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const { total, shares } = outcome.answer;
  const caption = `${BOOK_OUTPUT_LABELS[task.output]} of ${counted(shares.length, 'position', 'positions')}`;
  return (
    <>
      <section>
        <Headline value={total} format={amount} caption={caption} shownIn={shownIn} />
        <p className="quiet">{scenarioText(task.shifts)}</p>
      </section>
      <Shares task={task} shares={shares} />
      <section>
        <h3>P&L against spot</h3>
        <OnRequest
          needed={outcome.milliseconds > SLOW_MILLISECONDS}
          about={task}
          reason="This book is slow to value."
          action="Draw the chart"
        >
          <ProfitChart book={task} shares={shares} />
        </OnRequest>
      </section>
    </>
  );
}
