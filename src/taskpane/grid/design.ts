import type { ScheduleRow } from '../../tasks/validation/inputs';
import { columnOf, reference } from '../../workbook/address';
import { FOUR_DECIMALS, MONEY, PERCENT, SIX_DECIMALS, timeFormat } from '../../workbook/appearance';
import { callText, quoted, sheetReference } from '../../workbook/call';
import { putArguments } from '../../workbook/input-block';
import type { Design, Layout, Look } from '../../workbook/layout';
import { putSchedule, type ScheduleCells } from '../../workbook/schedule-block';
import { optionRows } from '../inputs';
import { putBookNotes, putTailRisk } from './book/design';
import { fixedValues, gridExpression, JUMPING_KINDS, parameterOf, type Operations, type Terms } from './expression';
import { CHART, columnsOf, copiedSchedule, hasChartBeside, hasTail } from './sheet-columns';
import { axisName, chartedColumns, isBookGrid, lineName, titleOf } from './specification';
import type { Axis, BookGrid, ContractGrid, ContractOutput, GridSpecification } from './specification';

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

function numberFormatOf(grid: GridSpecification): string {
  if (isBookGrid(grid)) return grid.output === 'gamma' ? FOUR_DECIMALS : MONEY;
  return NUMBER_FORMATS[grid.output] ?? FOUR_DECIMALS;
}

function lookOf({ unit, values }: Axis): Look {
  return { role: 'input', numberFormat: unit === 'date' ? timeFormat(values) : unit && PERCENT };
}

/** `under` is the first row that the inputs leave free. */
function putScheduleAt(layout: Layout, under: number, column: number, rows: readonly ScheduleRow[]): ScheduleCells {
  if (column === 0) return putSchedule(layout, under, 0, rows);
  layout.putRow(under, 0, ['The schedule is to the right.'], { role: 'note' });
  return putSchedule(layout, FIRST_ROW - 2, column, rows);
}

function putContractInputs(layout: Layout, grid: ContractGrid, scheduleColumn: number): Terms<string> {
  const [values, options] = [fixedValues(grid), optionRows(grid.inputs)];
  const terms = putArguments(layout, FIRST_ROW - 2, values, options);
  if (!grid.inputs.schedule) return terms;
  const under = FIRST_ROW + Object.keys(values).length + options.length;
  const { table, kinds } = putScheduleAt(layout, under, scheduleColumn, grid.inputs.schedule);
  const steady = JUMPING_KINDS.map((kind) => `(${kinds}<>${quoted(kind)})`).join('*');
  return { ...terms, schedule: table, scheduleWithoutJumps: `FILTER(${table},${steady})` };
}

function putBookInputs(layout: Layout, grid: BookGrid, scheduleColumn: number): Terms<string> {
  const [copied, under] = [copiedSchedule(grid), FIRST_ROW + grid.options.length];
  return {
    ...putArguments(layout, FIRST_ROW - 2, {}, grid.options),
    positions: sheetReference(grid.positions.sheet, grid.positions.area),
    schedule: copied ? putScheduleAt(layout, under, scheduleColumn, copied).table : grid.schedule?.formula,
  };
}

/** The inputs, the axes, one formula that spills the grid from them, a colour scale and a chart. */
export function gridDesign(grid: GridSpecification): Design {
  const { rows, columns } = grid;
  const [height, width] = [rows.values.length, columns?.values.length ?? 1];
  const { widths, firstResult: firstColumn, schedule } = columnsOf(grid);
  return {
    name: isBookGrid(grid) ? 'Book grid' : 'Grid',
    columnWidths: widths,
    draw(layout) {
      const title = titleOf(grid);
      layout.putTitle(title, ...(isBookGrid(grid) ? [] : ['Change a yellow cell and the grid follows.']));
      if (isBookGrid(grid)) putBookNotes(layout, grid);
      const terms = isBookGrid(grid)
        ? putBookInputs(layout, grid, schedule)
        : putContractInputs(layout, grid, schedule);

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

      const under = FIRST_ROW + height + 1;
      const free = hasTail(grid) ? putTailRisk(layout, under, firstColumn - 1, terms, grid.horizons) + 1 : under;
      const [row, column] = hasChartBeside(grid) ? [FIRST_ROW - 1, firstColumn + 2] : [free, firstColumn - 1];
      layout.charts.push({
        area: layout.area(row, column, CHART.rows, CHART.columns),
        title,
        xTitle: axisName(rows),
        series: chartedColumns(width).map((index) => ({
          name: lineName(grid, index),
          x: down,
          y: columnOf(results, index),
        })),
      });
      return results;
    },
  };
}
