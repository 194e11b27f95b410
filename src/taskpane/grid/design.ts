import { TAIL_OUTPUTS } from '../../tasks/book/types';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import { columnOf, reference } from '../../workbook/address';
import { DATE_AND_TIME, FOUR_DECIMALS, MONEY, PERCENT, SIX_DECIMALS, timeFormat } from '../../workbook/appearance';
import { callText, quoted, sheetReference } from '../../workbook/call';
import { putArguments } from '../../workbook/input-block';
import type { Design, Layout, Look } from '../../workbook/layout';
import { putSchedule, scheduleHeadings } from '../../workbook/schedule-block';
import { optionRows } from '../inputs';
import { putBookNotes, putTailRisk } from './book/design';
import { fixedValues, gridExpression, JUMPING_KINDS, parameterOf, type Operations, type Terms } from './expression';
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
const CHART = { rows: 16, columns: 8 };
/** In characters. A time is a date with its time of day. */
const WIDTH = { figure: 12, time: 16, tail: 14, name: 11, gap: 2 };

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

/** The schedule that the sheet has a copy of. */
function copiedSchedule(grid: GridSpecification): readonly ScheduleRow[] | undefined {
  if (!isBookGrid(grid)) return grid.inputs.schedule;
  return grid.schedule?.formula ? undefined : grid.schedule?.rows;
}

function inputWidths(grid: GridSpecification): number[] {
  const times = isBookGrid(grid)
    ? grid.options.map(([, { value }]) => Number(value))
    : [grid.inputs.today ?? 0, grid.inputs.T];
  const schedule = copiedSchedule(grid);
  if (!schedule) return [WIDTH.name, widthOf(times), WIDTH.gap];
  const others = Array<number>(scheduleHeadings(schedule).length - 2).fill(WIDTH.figure);
  return [widthOf(schedule.map(({ when }) => when)), widthOf(times), ...others, WIDTH.gap];
}

/** The input block, and under it the schedule. */
function putContractInputs(layout: Layout, grid: ContractGrid): Terms<string> {
  const [values, options] = [fixedValues(grid), optionRows(grid.inputs)];
  const terms = putArguments(layout, FIRST_ROW - 2, values, options);
  if (!grid.inputs.schedule) return terms;
  const scheduleRow = FIRST_ROW + Object.keys(values).length + options.length;
  const { table, kinds } = putSchedule(layout, scheduleRow, 0, grid.inputs.schedule);
  const steady = JUMPING_KINDS.map((kind) => `(${kinds}<>${quoted(kind)})`).join('*');
  return { ...terms, schedule: table, scheduleWithoutJumps: `FILTER(${table},${steady})` };
}

function putBookInputs(layout: Layout, grid: BookGrid): Terms<string> {
  const copied = copiedSchedule(grid);
  return {
    ...putArguments(layout, FIRST_ROW - 2, {}, grid.options),
    positions: sheetReference(grid.positions.sheet, grid.positions.area),
    schedule: copied ? putSchedule(layout, FIRST_ROW + grid.options.length, 0, copied).table : grid.schedule?.formula,
  };
}

/** The inputs, the axes, one formula that spills the grid from them, a colour scale and a chart. */
export function gridDesign(grid: GridSpecification): Design {
  const { rows, columns } = grid;
  const [height, width] = [rows.values.length, columns?.values.length ?? 1];
  const widths = inputWidths(grid);
  const firstColumn = widths.length + 1;
  const hasTail = isBookGrid(grid) && grid.horizons.length > 0;
  return {
    name: isBookGrid(grid) ? 'Book grid' : 'Grid',
    columnWidths: hasTail
      ? [...widths, ...Array<number>(1 + Math.max(width, TAIL_OUTPUTS.length)).fill(WIDTH.tail)]
      : [...widths, axisWidth(rows), ...Array<number>(width).fill(axisWidth(columns))],
    draw(layout) {
      const title = titleOf(grid);
      layout.putTitle(title, ...(isBookGrid(grid) ? [] : ['Change a yellow cell and the grid follows.']));
      if (isBookGrid(grid)) putBookNotes(layout, grid);
      const terms = isBookGrid(grid) ? putBookInputs(layout, grid) : putContractInputs(layout, grid);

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
      const free = hasTail ? putTailRisk(layout, under, firstColumn - 1, terms, grid.horizons) + 1 : under;
      const [row, column] = columns || hasTail ? [free, firstColumn - 1] : [FIRST_ROW - 1, firstColumn + 2];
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
