import type uPlot from 'uplot';
import { isoDate } from '../../functions/reading/calendar';
import { show } from '../../pricing/refusal';
import { drawMarks, drawZeroLine, FONT_SIZE, type Mark } from './chart-lines';

export interface Series {
  readonly label: string;
  /** Null leaves a gap. */
  readonly values: (number | null)[];
  readonly dashed?: boolean;
  /** Points without a line. */
  readonly scattered?: boolean;
}

export interface Plot {
  readonly xTitle: string;
  /** Dates are serial numbers, and percents are fractions. Days are on a logarithmic scale, since expiries crowd near today. */
  readonly xUnit?: 'date' | 'percent' | 'days';
  /** Rising. */
  readonly x: number[];
  readonly series: readonly Series[];
  /** A shaded range behind the series. It bridges nulls. */
  readonly band?: { label: string; low: (number | null)[]; high: (number | null)[] };
  /** A shaded area behind the series, such as a density. It has a scale of its own from 0, which is not shown. */
  readonly backdrop?: { label: string; values: (number | null)[] };
  /** Vertical lines. A label is left out where it would run into the one before. */
  readonly marks?: readonly Mark[];
  /** The values are base-10 logarithms. */
  readonly powersOfTen?: boolean;
  /** The values are fractions, shown as percents. */
  readonly percent?: boolean;
  /** Draws the horizontal line at zero, where it is in view. */
  readonly zeroLine?: boolean;
}

const HEIGHT = 170;
const MOST_DOTTED_POINTS = 45;

const LIGHT_COLOURS = ['#0f6cbd', '#bc4b09', '#107c10', '#881798', '#605e5c'];
const DARK_COLOURS = ['#62abf5', '#faa06b', '#6ccb5f', '#d696e0', '#c8c6c4'];

export function seriesColour(index: number, dark: boolean): string {
  const colours = dark ? DARK_COLOURS : LIGHT_COLOURS;
  return colours[index % colours.length];
}

export const BAND_COLOUR = '#8886';

/** The columns of a plot in the order of `chartOptions`' series: what is shaded comes first, to lie behind. */
export function chartData({ x, series, band, backdrop }: Plot): uPlot.AlignedData {
  const shaded = [...(band ? [band.high, band.low] : []), ...(backdrop ? [backdrop.values] : [])];
  return [x, ...shaded, ...series.map(({ values }) => values)];
}

/** A value between two gaps has no line, so it is drawn as a point even where the others are not. */
function lonePoints(chart: uPlot, series: number, allShown: boolean): number[] | null {
  const values = Array.from<number | null | undefined>(chart.data[series]);
  const has = (index: number) => typeof values[index] === 'number';
  return allShown
    ? null
    : values.flatMap((_, index) => (has(index) && !has(index - 1) && !has(index + 1) ? index : []));
}

const numbers = (_: uPlot, ticks: number[]) => ticks.map((tick) => show(tick, 8));
const percents = (_: uPlot, ticks: number[]) => ticks.map((tick) => `${show(100 * tick, 8)}%`);

/** 1, 2 and 5 times the powers of ten, from just under `low` to just over `high`. */
function roundsAbout(low: number, high: number): number[] {
  const all = [-4, -3, -2, -1, 0, 1, 2, 3, 4].flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  return all.filter((_, i) => (all[i + 1] ?? Infinity) > low && (all[i - 1] ?? 0) < high);
}

const MOST_LOGARITHMIC_TICKS = 7;

function logarithmicTicks(_: uPlot, __: number, low: number, high: number): number[] {
  const ticks = roundsAbout(low, high);
  return ticks.length > MOST_LOGARITHMIC_TICKS ? ticks.filter((tick) => Number.isInteger(Math.log10(tick))) : ticks;
}

function xScale({ xUnit, x }: Plot): uPlot.Scale {
  if (xUnit !== 'days') return { time: false };
  const ticks = roundsAbout(x[0], x[x.length - 1]);
  return { time: false, distr: 3, range: () => [ticks[0], ticks[ticks.length - 1]] };
}

const X_TICKS = {
  days: { values: numbers, splits: logarithmicTicks, filter: (_: uPlot, ticks: number[]) => ticks },
  number: { values: numbers, space: 44 },
  percent: { values: percents, space: 44 },
  date: {
    values: (_: uPlot, ticks: number[]) => ticks.map(isoDate),
    space: 76,
    incrs: [1, 2, 7, 14, 21, 28, 42, 56, 91, 119, 182, 364, 728, 1820, 3640, 18_200],
  },
};

/** uPlot's options for a plot, in the colours and the font of the element that will hold it. */
export function chartOptions(plot: Plot, element: HTMLElement, dark: boolean): uPlot.Options {
  const style = getComputedStyle(element);
  const font = `${FONT_SIZE}px ${style.fontFamily}`;
  const grid = { stroke: style.getPropertyValue('--colorNeutralStroke2'), width: 1 };
  const axis = { stroke: style.color, font, grid, ticks: { show: false }, gap: 4 };
  const bandEdge = { width: 0, spanGaps: true, points: { show: false } };
  const powers = {
    incrs: [1, 2, 5, 10, 20, 50, 100],
    values: (_: uPlot, ticks: number[]) => ticks.map((tick) => (tick ? `1e${tick}` : '1')),
  };
  return {
    width: element.clientWidth,
    height: HEIGHT,
    padding: [plot.marks ? 18 : 8, plot.xUnit === 'date' ? 32 : 20, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: xScale(plot), backdrop: { range: (_, __, highest) => [0, 1.05 * highest] } },
    axes: [
      { ...axis, ...X_TICKS[plot.xUnit ?? 'number'], size: 20, label: plot.xTitle, labelFont: font, labelSize: 18 },
      {
        ...axis,
        space: 24,
        ...(plot.powersOfTen ? powers : { values: plot.percent ? percents : numbers }),
        size: (_, labels) => 10 + 0.6 * FONT_SIZE * Math.max(2, ...(labels ?? []).map((label) => label.length)),
      },
    ],
    series: [
      {},
      ...(plot.band ? [bandEdge, bandEdge] : []),
      ...(plot.backdrop ? [{ ...bandEdge, scale: 'backdrop', fill: BAND_COLOUR }] : []),
      ...plot.series.map(({ dashed, scattered }, index) => {
        const stroke = seriesColour(index, dark);
        const points = {
          show: scattered || (!dashed && plot.x.length <= MOST_DOTTED_POINTS),
          size: plot.x.length > MOST_DOTTED_POINTS && !scattered ? 7 : 4,
          fill: stroke,
          filter: lonePoints,
        };
        return {
          stroke,
          width: 1.5,
          pxAlign: 0,
          dash: dashed ? [6, 4] : [],
          points,
          ...(scattered && { paths: () => null }),
        };
      }),
    ],
    bands: plot.band ? [{ series: [1, 2], fill: BAND_COLOUR }] : [],
    hooks: {
      drawAxes: [
        (chart) => plot.zeroLine && drawZeroLine(chart, style.getPropertyValue('--colorNeutralStrokeAccessible')),
      ],
      draw: [(chart) => drawMarks(chart, plot.marks ?? [], seriesColour(1, dark), style.fontFamily)],
    },
  };
}
