import type { TailRisk } from '../../pricing/tail/profit-law';
import { show } from '../../pricing/refusal';
import type { BookAnswer, Shifts } from '../../tasks/book/types';
import type { Task } from '../../tasks/task';
import { checkConfidence } from '../../tasks/validation/book-tail';
import { DAYS_PER_YEAR } from '../../tasks/validation/dates';
import type { Selection } from '../../workbook/workbook';
import { amount, count, counted, percent } from '../format';
import { BOOK_OUTPUT_LABELS, positionText, TAIL_CAVEAT } from '../grid/book/outputs';
import { Facts } from '../ui/facts';
import { OnRequest } from '../ui/on-request';
import { Table } from '../ui/table';
import { Unanswered } from '../ui/unanswered';
import { useOutcomes } from '../ui/use-outcomes';
import { SLOW_MILLISECONDS } from '../valuation-facts';
import { Headline } from './headline';
import { ProfitChart, type LaterDay } from './profit-chart';

const MOST_SHARES = 30;

function scenarioText(shifts: Shifts = {}): string {
  const signed = (value: number) => `${value > 0 ? '+' : ''}${show(value, 5)}`;
  const moves = Object.entries(shifts).flatMap(([input, shift]) => {
    if (!shift) return [];
    if (input === 'days') return `${show(shift, 5)} ${shift === 1 ? 'day' : 'days'} gone by`;
    return `${input}\u00a0${input === 'S' || input === 'volscale' ? `${signed(100 * shift)}%` : signed(shift)}`;
  });
  return moves.length > 0 ? `With ${moves.join(' and ')}.` : 'With no input shifted.';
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

function Tail({ task, tail }: { task: Task<'book'>; tail: TailRisk }) {
  const worst = `${show(100 * (1 - checkConfidence(task.options)), 6)}%`;
  const facts = [
    { label: BOOK_OUTPUT_LABELS.chance, value: percent(tail.chance) },
    { label: BOOK_OUTPUT_LABELS.var, value: amount(tail.var), meaning: `The loss that ${worst} of outcomes exceed.` },
    { label: BOOK_OUTPUT_LABELS.es, value: amount(tail.es), meaning: `The mean loss in those ${worst}.` },
  ];
  return (
    <section>
      <Facts facts={facts} />
      <p className="quiet">{TAIL_CAVEAT} Dividends are paid, and nothing is exercised.</p>
    </section>
  );
}

/** The later day of the chart: the horizon of tail risk, or else the first expiry. */
function laterDay({ shifts }: Task<'book'>, { shares, tail }: BookAnswer): LaterDay | undefined {
  if (tail) return { name: 'Horizon', years: (shifts?.days ?? 0) / DAYS_PER_YEAR };
  const years = shares.reduce((least, { expiry }) => (expiry ? Math.min(least, expiry) : least), Infinity);
  return years < Infinity ? { name: 'First expiry', years } : undefined;
}

interface Props {
  readonly task: Task<'book'>;
  readonly shownIn?: Selection;
}

/** One cell of a JDBOOK formula. */
export function BookDetails({ task, shownIn }: Props) {
  const [outcome] = useOutcomes<'book'>([task]);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const { total, shares, tail } = outcome.answer;
  const caption = `${BOOK_OUTPUT_LABELS[task.output]} of ${counted(task.positions.length, 'position', 'positions')}`;
  return (
    <>
      <section>
        <Headline
          value={total}
          format={task.output === 'chance' ? percent : amount}
          caption={caption}
          shownIn={shownIn}
        />
        <p className="quiet">{scenarioText(task.shifts)}</p>
      </section>
      {tail ? <Tail task={task} tail={tail} /> : <Shares task={task} shares={shares} />}
      <section>
        <h3>P&L against spot</h3>
        <OnRequest
          needed={outcome.milliseconds > SLOW_MILLISECONDS}
          about={task}
          reason="This book is slow to value."
          action="Draw the chart"
        >
          <ProfitChart book={task} later={laterDay(task, outcome.answer)} />
        </OnRequest>
      </section>
    </>
  );
}
