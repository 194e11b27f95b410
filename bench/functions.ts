import type { Page } from 'playwright-core';
import { baselineTimer } from './baseline';
import { LOADS, type Load } from './loads';
import { calculate, withAddIn } from './page';
import { printTable, type Row } from './report';
import { median } from './timing';

const ROUNDS = 9;
/** One price is too quick for the page's clock to time well, so its round is the median of this many. */
const SINGLE_PRICES = 9;

/** The milliseconds for one unit of the load. */
async function timeRound(page: Page, { count, formulas }: Load): Promise<number> {
  const times = [];
  while (times.length < (count === 1 ? SINGLE_PRICES : 1)) times.push((await calculate(page, formulas())).milliseconds);
  return median(times) / count;
}

/** Times each load in turns with the plain lattice. A row is the median of its rounds. */
export function benchFunctions(): Promise<void> {
  return withAddIn(async (page) => {
    const timeBaseline = await baselineTimer(page);
    await timeBaseline();
    const baselines = [await timeBaseline()];
    const rows: Row[] = [];
    for (const load of LOADS) {
      const [times, ratios]: number[][] = [[], []];
      while (times.length < ROUNDS) {
        const milliseconds = await timeRound(page, load);
        baselines.push(await timeBaseline());
        times.push(milliseconds);
        ratios.push((baselines.at(-2)! + baselines.at(-1)!) / 2 / milliseconds);
      }
      rows.push([load.label, median(times), median(ratios)]);
    }
    const yardstick = ['The plain lattice', median(baselines), 1];
    printTable('The cell functions', ['Load', 'ms', 'Times as fast'], [yardstick, ...rows]);
  });
}
