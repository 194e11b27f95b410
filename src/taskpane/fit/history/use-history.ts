import { useEffect, useState } from 'react';
import { readValue } from '../../../functions/reading/cells';
import { readHistory, type ReadHistory } from '../../../functions/reading/history/read-history';
import type { Work } from '../../../pricing/work';
import type { Task } from '../../../tasks/task';
import { estimateTask } from '../../../tasks/validation/estimate';
import type { Table } from '../../../workbook/workbook';
import { messageOf } from '../../format';
import { inSlices } from '../in-slices';

/** The options that the view has fields for, as they are typed. */
export type HistoryForm = Readonly<Record<'lambda' | 'periods', string>>;

/** A history as JDESTIMATE would read it, with the question that it would ask. */
export interface Question {
  readonly table: Table;
  readonly history: ReadHistory;
  readonly options: Readonly<Record<string, number>>;
  readonly task: Task<'estimate'>;
}

/** As far as the reading got. Where it stopped short, `problem` says why. */
export interface HistoryReading {
  readonly history?: ReadHistory;
  readonly question?: Question;
  readonly problem?: string;
}

const histories = new WeakMap<Table, ReadHistory>();

function* read(table: Table, form: HistoryForm): Work<HistoryReading> {
  let history = histories.get(table);
  try {
    histories.set(table, (history ??= yield* readHistory(table.values)));
    const typed = Object.entries(form).filter(([, text]) => text.trim() !== '');
    const options = Object.fromEntries(typed.map(([name, text]) => [name, readValue(name, text) as number]));
    return { history, question: { table, history, options, task: yield* estimateTask({ ...history, options }) } };
  } catch (error) {
    return { history, problem: messageOf(error) };
  }
}

/** The latest reading of a table and a form. */
export function useHistory(table: Table, form: HistoryForm): HistoryReading {
  const [reading, setReading] = useState<HistoryReading>({});
  useEffect(() => {
    let isWanted = true;
    void inSlices(read(table, form)).then((next) => isWanted && setReading(next));
    return () => void (isWanted = false);
  }, [table, form]);
  return reading;
}
