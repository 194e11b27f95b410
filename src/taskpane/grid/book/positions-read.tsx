import type { PositionSurvey } from '../../../functions/reading/positions/survey';
import { show } from '../../../pricing/refusal';
import { rowOf } from '../../../tasks/validation/check';
import { showTime } from '../../../tasks/validation/dates';
import { amount, count, counted } from '../../format';
import { Notice, Warnings } from '../../ui/notice';
import { Table } from '../../ui/table';
import { answerOf, useOutcomes } from '../../ui/use-outcomes';
import type { Surveyed } from './find-positions';
import { positionText } from './outputs';
import type { CheckedBook } from './read-form';

const MOST_ROWS = 200;
const MOST_REFUSALS = 3;
const MOST_CHARACTERS = 26;
/** A longer list starts folded, so that it does not bury the form. */
const MOST_UNFOLDED = 12;
/** The export and the market may be of different hours, but a larger gap between their spots is a mistake. */
const SAME_SPOT = 0.03;

interface Props extends Surveyed {
  /** Absent until the form describes one. */
  readonly book: CheckedBook | undefined;
}

const cutNote = (rows: number) =>
  rows > MOST_ROWS && (
    <p className="quiet">
      These are the first {MOST_ROWS} of {count(rows)}.
    </p>
  );

/** What tells that the market is another underlying's, or another day's. */
function mismatches({ underlyings, today }: PositionSurvey, { task: { options = {} } }: CheckedBook): string[] {
  const { S, underlying } = options;
  const spot = underlyings.find(({ name }) => name === underlying)?.spot;
  const warnings: string[] = [];
  if (S && spot && Math.abs(Math.log(S / spot)) > SAME_SPOT) {
    warnings.push(`The table has ${underlying} at ${show(spot, 6)}, but the market's spot is ${show(S, 6)}.`);
  }
  if (today && options.today && Math.floor(today) !== Math.floor(options.today)) {
    warnings.push(`The table is of ${showTime(Math.floor(today))}, but today is ${showTime(options.today)}.`);
  }
  return warnings;
}

/** The model's value of one unit of each of the first positions, by their rows. */
function useUnitValues(book: CheckedBook | undefined): Map<number, number> {
  const [outcome] = useOutcomes<'book'>(
    book ? [{ ...book.task, positions: book.task.positions.slice(0, MOST_ROWS) }] : [],
  );
  const shares = (book && answerOf(outcome)?.shares) ?? [];
  return new Map(shares.map(({ row, value }, i) => [row, value / (book?.holdings[i].units ?? 0)]));
}

const priceText = (price: number | undefined) =>
  price === undefined || !Number.isFinite(price) ? '' : Math.abs(price) < 1 ? price.toFixed(3) : amount(price);

/** Each row of the table: as a position, with the model's value beside its mark; or as passed over, and why. */
export function PositionsRead({ table, survey, book }: Props) {
  const { positions, refused, passedOver } = survey;
  const values = useUnitValues(book);
  const marked = positions.some(({ mark }) => mark !== undefined);
  const rows = positions
    .slice(0, MOST_ROWS)
    .map((position) => [
      String(position.row),
      positionText(position),
      ...(marked ? [priceText(position.mark)] : []),
      priceText(values.get(position.row)),
    ]);
  const others = passedOver
    .slice(0, MOST_ROWS)
    .map(({ row, text, reason }) => [
      String(row),
      reason,
      text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text,
    ]);
  return (
    <section>
      {refused.slice(0, MOST_REFUSALS).map(({ row, message }) => (
        <Notice key={row} intent="error">
          {rowOf('positions', row)}: {message}
        </Notice>
      ))}
      {book && <Warnings warnings={mismatches(survey, book)} />}
      <details open={positions.length <= MOST_UNFOLDED}>
        <summary>{counted(positions.length, 'position', 'positions')} read</summary>
        <section>
          <Table
            label="Positions read"
            headings={['Row', 'Position', ...(marked ? ['Mark'] : []), 'Model']}
            rows={rows}
          />
          {cutNote(positions.length)}
          {table.area.row > 0 && <p className="quiet">Rows are counted from the top of the positions' range.</p>}
          {marked && <p className="quiet">A gap between mark and model is the first sign of a wrong input.</p>}
        </section>
      </details>
      {passedOver.length > 0 && (
        <details>
          <summary>{counted(passedOver.length, 'row', 'rows')} passed over</summary>
          <section>
            <Table label="Rows passed over" headings={['Row', 'Why', 'Text']} rows={others} />
            {cutNote(passedOver.length)}
          </section>
        </details>
      )}
    </section>
  );
}
