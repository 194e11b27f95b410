import { useEffect, useState } from 'react';
import { show } from '../../pricing/refusal';
import { figure, messageOf } from '../format';
import { useHost } from '../host';
import { Chart } from '../ui/chart';
import { Notice } from '../ui/notice';
import { Table } from '../ui/table';
import { evaluatePreview, type Preview } from './evaluate-preview';
import {
  lineName,
  MOST_LINES,
  OUTPUTS,
  spreadIndices,
  titleOf,
  type Axis,
  type GridSpecification,
} from './specification';

const MOST_ROWS = 11;
const TYPING_MILLISECONDS = 300;

function sample({ input, values }: Axis, most: number): Axis {
  return { input, values: spreadIndices(values.length, most).map((index) => values[index]) };
}

function usePreview(specification: GridSpecification): Preview | undefined {
  const { addIn } = useHost();
  const question = JSON.stringify(specification);
  const [known, setKnown] = useState<{ question: string; preview: Preview }>();
  useEffect(() => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      void evaluatePreview(addIn, JSON.parse(question) as GridSpecification, controller.signal)
        .catch((error) => ({ values: [], error: messageOf(error) }))
        .then((preview) => controller.signal.aborted || setKnown({ question, preview }));
    }, TYPING_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [addIn, question]);
  return known?.question === question ? known.preview : undefined;
}

function PreviewTable({
  specification: { output, rows, columns },
  values,
}: {
  specification: GridSpecification;
  values: Preview['values'];
}) {
  const format = (value: number) => (output === 'impliedVolatility' ? `${(100 * value).toFixed(2)}%` : figure(value));
  const headings = columns?.values.map((value) => show(value, 4)) ?? [OUTPUTS[output]];
  const corner = columns ? `${rows.input} \\ ${columns.input}` : rows.input;
  const lines = values.map((cells, row) => [
    show(rows.values[row], 5),
    ...cells.map((cell) => (cell === null ? 'error' : format(cell))),
  ]);
  return <Table label="Preview figures" headings={[corner, ...headings]} rows={lines} />;
}

/** A sample of a grid's rows and columns, as a chart and as figures. */
export function GridPreview({ specification }: { specification: GridSpecification }) {
  const { rows, columns } = specification;
  const sampled = { ...specification, rows: sample(rows, MOST_ROWS), columns: columns && sample(columns, MOST_LINES) };
  const preview = usePreview(sampled);
  if (!preview) return <p className="quiet">Calculating…</p>;
  const { values, error } = preview;
  if (values.flat().every((value) => value === null)) return <Notice intent="error">{error}</Notice>;
  const series = values[0].map((_, column) => ({
    label: lineName(sampled, column),
    values: values.map((cells) => cells[column]),
  }));
  return (
    <>
      {error && <Notice intent="warning">Some cells will hold an error. {error}</Notice>}
      <Chart
        description={`${titleOf(specification)}: a sample of the ${rows.values.length} × ${columns?.values.length ?? 1} grid.`}
        plot={{ xTitle: rows.input, x: [...sampled.rows.values], series }}
      />
      <PreviewTable specification={sampled} values={values} />
    </>
  );
}
