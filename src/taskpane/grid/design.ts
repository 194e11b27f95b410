import { INPUT_NAMES, valuesOf } from '../inputs';
import { columnOf, reference } from '../../workbook/address';
import { FOUR_DECIMALS, PERCENT, SIX_DECIMALS } from '../../workbook/appearance';
import { callText, quoted } from '../../workbook/call';
import { putArguments } from '../../workbook/input-block';
import type { Design } from '../../workbook/layout';
import { gridExpression, type Operations } from './expression';
import { lineName, MOST_LINES, spreadIndices, titleOf, type GridSpecification, type Output } from './specification';

const FORMULA_TEXT: Operations<string> = {
  constant: (value) => (typeof value === 'string' ? quoted(value) : String(value)),
  call: callText,
  subtract: (minuend, subtrahend) => `${minuend}-${subtrahend}`,
};

const NUMBER_FORMATS: Partial<Record<Output, string>> = {
  gamma: SIX_DECIMALS,
  latticeError: SIX_DECIMALS,
  impliedVolatility: PERCENT,
};

/** Where the first result goes. The inputs are to its left, and the axes run along its edges. */
const FIRST = { row: 5, column: 4 };
const CHART = { rows: 16, columns: 8 };

/** An input block, the axes, one formula that spills the grid from them, a colour scale and a chart. */
export function gridDesign(specification: GridSpecification): Design {
  const { inputs, output, rows, columns } = specification;
  const [height, width] = [rows.values.length, columns?.values.length ?? 1];
  return {
    name: 'Grid',
    columnWidths: [9, 11, 2, 10, ...Array<number>(width).fill(10)],
    draw(layout) {
      const title = titleOf(specification);
      layout.putTitle(title, 'Change a yellow cell and the grid follows.');
      const fixed = INPUT_NAMES.filter((name) => name !== rows.input && name !== columns?.input);
      const args = putArguments(layout, FIRST.row - 2, valuesOf(inputs, fixed), inputs.options);

      layout.putRow(FIRST.row - 1, FIRST.column - 1, [`${rows.input} ↓`], { role: 'numberHeading' });
      const down = layout.putColumn(FIRST.row, FIRST.column - 1, rows.values, { role: 'input' });
      args[rows.input] = reference(down);
      if (columns) {
        layout.putRow(FIRST.row - 2, FIRST.column, [`${columns.input} →`], { role: 'numberHeading' });
        args[columns.input] = reference(layout.putRow(FIRST.row - 1, FIRST.column, columns.values, { role: 'input' }));
      } else {
        layout.putRow(FIRST.row - 1, FIRST.column, ['Result'], { role: 'numberHeading' });
      }

      const grid = layout.area(FIRST.row, FIRST.column, height, width);
      const numberFormat = NUMBER_FORMATS[output] ?? FOUR_DECIMALS;
      layout.putFormula(grid, gridExpression(output, args, FORMULA_TEXT), { numberFormat });
      layout.colourScales.push(grid);

      const [row, column] = columns ? [FIRST.row + height + 1, FIRST.column - 1] : [FIRST.row - 1, FIRST.column + 2];
      layout.charts.push({
        area: layout.area(row, column, CHART.rows, CHART.columns),
        title,
        xTitle: rows.input,
        series: spreadIndices(width, MOST_LINES).map((index) => ({
          name: lineName(specification, index),
          x: down,
          y: columnOf(grid, index),
        })),
      });
      return grid;
    },
  };
}
