import { addressOf, columnOf, reference } from '../../workbook/address';
import { DATE_AND_TIME, FOUR_DECIMALS, MONEY, PERCENT, SIX_DECIMALS, timeFormat } from '../../workbook/appearance';
import { callText, quoted, sheetReference } from '../../workbook/call';
import { putArguments } from '../../workbook/input-block';
import type { Design, Layout, Look } from '../../workbook/layout';
import { putSchedule } from '../../workbook/schedule-block';
import type { Table } from '../../workbook/workbook';
import { optionRows } from '../inputs';
import { fixedValues, gridExpression, parameterOf, type Operations, type Terms } from './expression';
import { axisName, isBookGrid, lineName, MOST_LINES, spreadIndices, titleOf } from './specification';
import type { Axis, ContractOutput, GridSpecification } from './specification';

const FORMULA_TEXT: Operations<string> = {
  constant: (value) => (typeof value === 'string' ? quoted(value) : String(value)),
  call: callText,
  subtract: (minuend, subtrahend) => `${minuend}-${subtrahend}`,
};

const NUMBER_FORMATS: Partial<Record<ContractOutput, string>> = {
  gamma: SIX_DECIMALS,
  latticeError: SIX_DECIMALS,
  impliedVolatility: PERCENT,
};

/** The row of the first result. The axes run along the edges of the results, and the inputs are to their left. */
const FIRST_ROW = 5;
const CHART = { rows: 16, columns: 8 };
/** In characters: for a figure, and for a date with its time of day. */
const WIDTH = { figure: 12, time: 16 };

function numberFormatOf(grid: GridSpecification): string {
  if (isBookGrid(grid)) return grid.output === 'gamma' ? FOUR_DECIMALS : MONEY;
  return NUMBER_FORMATS[grid.output] ?? FOUR_DECIMALS;
}

function lookOf({ unit, values }: Axis): Look {
  return { role: 'input', numberFormat: unit === 'date' ? timeFormat(values) : unit && PERCENT };
}

/** The width of a column that holds these numbers, which may be dates. */
const widthOf = (values: readonly number[] = []) =>
  values.some((value) => timeFormat([value]) === DATE_AND_TIME) ? WIDTH.time : WIDTH.figure;

const axisWidth = (axis?: Axis) => widthOf(axis?.unit === 'date' ? axis.values : []);

function inputWidths({ inputs }: GridSpecification): number[] {
  const values = widthOf([inputs.today ?? 0, 'T' in inputs ? inputs.T : 0]);
  if (!inputs.schedule) return [9, values, 2];
  return [widthOf(inputs.schedule.map(({ when }) => when)), values, WIDTH.figure, 2];
}

/** Says where the positions are, and warns of a row that is added under them, which the formula would not see. */
function putPositionsNote(layout: Layout, { sheet, area }: Table): void {
  const under = sheetReference(sheet, { ...area, row: area.row + area.rows, rows: 1 });
  const missed = 'The row under the positions is not in this grid. To add a position, insert a row between two others.';
  layout.putRow(1, 0, [`Change a yellow cell, or a position in ${addressOf(sheet, area)}, and the grid follows.`], {
    role: 'note',
  });
  layout.putFormula(layout.area(2, 0, 1, 1), `IF(COUNTA(${under})>0,${quoted(missed)},"")`, { role: 'warning' });
}

/** The input block, and under it the schedule. */
function putInputs(layout: Layout, grid: GridSpecification): Terms<string> {
  const [values, options] = [fixedValues(grid), optionRows(grid.inputs)];
  const terms: Terms<string> = putArguments(layout, FIRST_ROW - 2, values, options);
  if (isBookGrid(grid)) terms.positions = sheetReference(grid.positions.sheet, grid.positions.area);
  if (!grid.inputs.schedule) return terms;
  const scheduleRow = FIRST_ROW + Object.keys(values).length + options.length;
  const { table, kinds } = putSchedule(layout, scheduleRow, 0, grid.inputs.schedule);
  return { ...terms, schedule: table, scheduleWithoutEarnings: `FILTER(${table},${kinds}<>"earnings")` };
}

/** The inputs, the axes, one formula that spills the grid from them, a colour scale and a chart. */
export function gridDesign(grid: GridSpecification): Design {
  const { rows, columns } = grid;
  const [height, width] = [rows.values.length, columns?.values.length ?? 1];
  const widths = inputWidths(grid);
  const firstColumn = widths.length + 1;
  return {
    name: isBookGrid(grid) ? 'Book grid' : 'Grid',
    columnWidths: [...widths, axisWidth(rows), ...Array<number>(width).fill(axisWidth(columns))],
    draw(layout) {
      const title = titleOf(grid);
      layout.putTitle(title, ...(isBookGrid(grid) ? [] : ['Change a yellow cell and the grid follows.']));
      if (isBookGrid(grid)) putPositionsNote(layout, grid.positions);
      const terms = putInputs(layout, grid);

      layout.putRow(FIRST_ROW - 1, firstColumn - 1, [`${axisName(rows)} ↓`], { role: 'numberHeading' });
      const down = layout.putColumn(FIRST_ROW, firstColumn - 1, rows.values, lookOf(rows));
      terms[parameterOf(grid, 'rows')] = reference(down);
      if (columns) {
        layout.putRow(FIRST_ROW - 2, firstColumn, [`${axisName(columns)} →`], { role: 'heading' });
        const across = layout.putRow(FIRST_ROW - 1, firstColumn, columns.values, lookOf(columns));
        terms[parameterOf(grid, 'columns')] = reference(across);
      } else {
        layout.putRow(FIRST_ROW - 1, firstColumn, ['Result'], { role: 'numberHeading' });
      }

      const results = layout.area(FIRST_ROW, firstColumn, height, width);
      layout.putFormula(results, gridExpression(grid, terms, FORMULA_TEXT), { numberFormat: numberFormatOf(grid) });
      layout.colourScales.push({ ...results, diverging: isBookGrid(grid) && grid.output !== 'value' });

      const [row, column] = columns ? [FIRST_ROW + height + 1, firstColumn - 1] : [FIRST_ROW - 1, firstColumn + 2];
      layout.charts.push({
        area: layout.area(row, column, CHART.rows, CHART.columns),
        title,
        xTitle: axisName(rows),
        series: spreadIndices(width, MOST_LINES).map((index) => ({
          name: lineName(grid, index),
          x: down,
          y: columnOf(results, index),
        })),
      });
      return results;
    },
  };
}
