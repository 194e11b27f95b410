import { Button } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { columnName } from '../../../functions/reading/headers/labels';
import type { ReadHistory } from '../../../functions/reading/history/read-history';
import { show } from '../../../pricing/refusal';
import { showPastDate } from '../../../tasks/validation/history';
import { addressOf } from '../../../workbook/address';
import type { Table } from '../../../workbook/workbook';
import { counted } from '../../format';
import type { GridStart } from '../../inputs';
import { TextField } from '../../ui/fields';
import { InsertButton } from '../../ui/insert-button';
import { Notice } from '../../ui/notice';
import { estimateDesign, gridStartOf } from './design';
import { EstimateDetails } from './estimate-details';
import { useHistory, type HistoryForm } from './use-history';

interface Props {
  readonly table: Table;
  readonly onGrid: (start: GridStart) => void;
  /** What stands under the history's summary. */
  readonly children?: ReactNode;
}

function summaryOf({ prices, column }: ReadHistory): string {
  const dates = new Float64Array(prices.flatMap(({ date }) => date ?? [])).sort();
  const span = dates.length > 0 ? `From ${showPastDate(dates[0])} to ${showPastDate(dates[dates.length - 1])}: ` : '';
  return `${span}${counted(prices.length, 'price', 'prices')}, in ${columnName(column)}.`;
}

export function HistoryView({ table, onGrid, children }: Props) {
  const [form, setForm] = useState<HistoryForm>({ lambda: '', periods: '' });
  const { history, question, problem } = useHistory(table, form);
  const field = (name: keyof HistoryForm) => ({
    span: 3,
    value: form[name],
    onChange: (text: string) => setForm({ ...form, [name]: text }),
  });
  return (
    <>
      <section>
        <h2>The history in {addressOf(table.sheet, table.area)}</h2>
        {history && <p>{summaryOf(history)}</p>}
        {children}
      </section>
      {history && (
        <section>
          <div className="fields">
            <TextField label="Hold lambda at" placeholder="estimated" {...field('lambda')} />
            <TextField
              label="Periods a year"
              placeholder={
                question?.task.history.dates ? `${show(question.task.periods, 4)} by the dates` : 'such as 252'
              }
              {...field('periods')}
            />
          </div>
          <p className="quiet">
            Real daily returns give some 80 small jumps a year, because calm and stormy years are mixed. Hold lambda at
            1 or 2 to find the rare large ones.
          </p>
        </section>
      )}
      {problem && <Notice intent="error">{problem}</Notice>}
      {question && (
        <EstimateDetails
          task={question.task}
          actions={(estimate) => (
            <div className="fit-buttons">
              <InsertButton primary design={estimateDesign(question, estimate)} destination="new sheet">
                Write to a sheet
              </InsertButton>
              <Button onClick={() => onGrid(gridStartOf(question, estimate))}>Start a grid</Button>
            </div>
          )}
        />
      )}
    </>
  );
}
