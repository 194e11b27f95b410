import type { SheetChart } from '../../workbook/layout';
import { rangeAt } from './range-at';

/** Adds a scatter chart whose series refer to the cells, so that it follows them. */
export async function addChart(sheet: Excel.Worksheet, { area, title, xTitle, series }: SheetChart): Promise<void> {
  const chart = sheet.charts.add('XYScatterLinesNoMarkers', rangeAt(sheet, series[0].y), 'Columns');
  const guessed = chart.series.load('items/name');
  await sheet.context.sync();

  // Excel guesses series from cells that may still be calculating, so its guesses make way for explicit ones.
  for (const guess of [...guessed.items].reverse()) guess.delete();
  for (const { name, x, y, scattered } of series) {
    const line = chart.series.add(name);
    line.setXAxisValues(rangeAt(sheet, x));
    line.setValues(rangeAt(sheet, y));
    if (scattered) line.chartType = 'XYScatter';
  }
  chart.title.text = title;
  chart.axes.categoryAxis.title.text = xTitle;
  chart.legend.visible = series.length > 1;
  const range = rangeAt(sheet, area);
  chart.setPosition(range.getCell(0, 0), range.getLastCell());
  await sheet.context.sync();
}
