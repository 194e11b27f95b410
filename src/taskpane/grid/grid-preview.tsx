import type { AddIn } from '../../functions/add-in';
import { evenSample } from '../../pricing/numerics/statistics';
import { amount, count, figure, messageOf, percent } from '../format';
import { Chart } from '../ui/chart';
import { Notice } from '../ui/notice';
import { Table } from '../ui/table';
import { useEvaluation } from '../ui/use-evaluation';
import { evaluatePreview, type Preview } from './evaluate-preview';
import { axisLabel, axisName, isBookGrid, lineName, MOST_LINES, outputName } from './specification';
import { titleOf, type Axis, type GridSpecification } from './specification';

const MOST_ROWS = 13;
const TYPING_MILLISECONDS = 300;

/** At most `most` of an axis's values: every second, third and so on where that reaches its end. */
function sample(axis: Axis, most: number): Axis {
  const gaps = axis.values.length - 1;
  let kept = Math.min(most - 1, gaps);
  while (gaps % kept !== 0) kept--;
  return { ...axis, values: evenSample(axis.values, 2 * kept >= Math.min(most - 1, gaps) ? kept + 1 : most) };
}

const previewOf = (addIn: AddIn, grid: GridSpecification, signal: AbortSignal): Promise<Preview> =>
  evaluatePreview(addIn, grid, signal).catch((error) => ({ values: [], error: messageOf(error) }));

/** Five columns of thousands fit the pane only without their cents. */
function formatOf(grid: GridSpecification, values: Preview['values']): (value: number) => string {
  if (!isBookGrid(grid)) return grid.output === 'impliedVolatility' ? (value) => percent(value, 2) : figure;
  return values.flat().some((value) => Math.abs(value ?? 0) >= 1000)
    ? (value) => count(Math.round(value) || 0)
    : amount;
}

function PreviewTable({ grid, values }: { grid: GridSpecification; values: Preview['values'] }) {
  const { rows, columns } = grid;
  const format = formatOf(grid, values);
  const headings = columns?.values.map((_, column) => axisLabel(columns, column)) ?? [outputName(grid)];
  const corner = columns ? `${rows.input} \\ ${columns.input}` : rows.input;
  const lines = values.map((cells, row) => [
    axisLabel(rows, row),
    ...cells.map((cell) => (cell === null ? 'error' : format(cell))),
  ]);
  return <Table label="Preview figures" headings={[corner, ...headings]} rows={lines} />;
}

/** A sample of a grid's rows and columns, as a chart and as figures. */
export function GridPreview({ specification }: { specification: GridSpecification }) {
  const { rows, columns } = specification;
  const sampled = { ...specification, rows: sample(rows, MOST_ROWS), columns: columns && sample(columns, MOST_LINES) };
  const preview = useEvaluation(previewOf, sampled, TYPING_MILLISECONDS);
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
        plot={{
          xTitle: axisName(rows),
          xUnit: rows.unit,
          x: [...sampled.rows.values],
          series,
          percent: specification.output === 'impliedVolatility',
          zeroLine: isBookGrid(specification),
        }}
      />
      <PreviewTable grid={sampled} values={values} />
    </>
  );
}
