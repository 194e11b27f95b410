/** Where the parts of a grid's sheet stand across it, and how wide they are. */
import { TAIL_OUTPUTS } from '../../tasks/book/types';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import { DATE_AND_TIME, timeFormat } from '../../workbook/appearance';
import { scheduleHeadings } from '../../workbook/schedule-block';
import { isBookGrid, type Axis, type BookGrid, type GridSpecification } from './specification';

export const CHART = { rows: 16, columns: 8 };
/** In characters. A time is a date with its time of day. */
const WIDTH = { figure: 12, time: 16, tail: 14, name: 11, gap: 2 };
const MOST_COLUMNS_UNDER = 3;

/** The width of a column that holds these numbers, which may be dates. */
const widthOf = (values: readonly number[] = []) =>
  values.some((value) => timeFormat([value]) === DATE_AND_TIME) ? WIDTH.time : WIDTH.figure;

const axisWidth = (axis?: Axis) => widthOf(axis?.unit === 'date' ? axis.values : []);

/** The schedule that the sheet has a copy of. */
export function copiedSchedule(grid: GridSpecification): readonly ScheduleRow[] | undefined {
  if (!isBookGrid(grid)) return grid.inputs.schedule;
  return grid.schedule?.formula ? undefined : grid.schedule?.rows;
}

interface Columns {
  readonly widths: readonly number[];
  readonly firstResult: number;
  /** 0 puts the schedule under the inputs. */
  readonly schedule: number;
}

export const hasTail = (grid: GridSpecification): grid is BookGrid => isBookGrid(grid) && grid.horizons.length > 0;
export const hasChartBeside = (grid: GridSpecification) => !grid.columns && !hasTail(grid);

function resultWidths(grid: GridSpecification): number[] {
  const { rows, columns } = grid;
  const width = columns?.values.length ?? 1;
  if (hasTail(grid)) return Array<number>(1 + Math.max(width, TAIL_OUTPUTS.length)).fill(WIDTH.tail);
  return [axisWidth(rows), ...Array<number>(width).fill(axisWidth(columns))];
}

/** Under the inputs, a schedule with jumps would push the results out of sight, so it goes beyond them and the chart. */
export function columnsOf(grid: GridSpecification): Columns {
  const times = isBookGrid(grid)
    ? grid.options.map(([, { value }]) => Number(value))
    : [grid.inputs.today ?? 0, grid.inputs.T];
  const [schedule, results] = [copiedSchedule(grid), resultWidths(grid)];
  const whens = widthOf(schedule?.map(({ when }) => when));
  const isUnder = schedule && scheduleHeadings(schedule).length <= MOST_COLUMNS_UNDER;
  const inputs = isUnder ? [whens, widthOf(times), WIDTH.figure, WIDTH.gap] : [WIDTH.name, widthOf(times), WIDTH.gap];
  const firstResult = inputs.length + 1;
  if (!schedule || isUnder) return { widths: [...inputs, ...results], firstResult, schedule: 0 };
  const charted = CHART.columns + (hasChartBeside(grid) ? results.length + 1 : 0);
  const spare = Array<number>(Math.max(charted - results.length, 0)).fill(WIDTH.figure);
  const before = [...inputs, ...results, ...spare, WIDTH.gap];
  return { widths: [...before, whens], firstResult, schedule: before.length };
}
