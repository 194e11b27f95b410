import { existsSync, readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { loadAddIn } from '../test/support/addin-page';
import { openSite } from '../test/support/browser';
import { putArguments } from '../test/support/paper-market';
import { printTable } from './report';

interface Load {
  readonly label: string;
  readonly cells: number;
  readonly spilled: boolean;
  readonly args: unknown[];
}

/** Runs in the page: prices the load twice, and watches for stalls. Spots differ by row and volatilities by column. */
const RUN = `async ({ cells, spilled, args }) => {
  const [S, sigma, columns] = [0, 3, 100];
  const spots = Array.from({ length: cells / columns }, (_, row) => [30 + (20 * row * columns) / cells]);
  const volatilities = Array.from({ length: columns }, (_, column) => 0.15 + column / 500);
  const put = (spot, volatility) => excel.start('JDPUT', Object.assign([...args], { [S]: spot, [sigma]: volatility })).result;
  async function all() {
    const start = performance.now();
    const results = spilled ? [put(spots, [volatilities])] : [];
    for (let row = 0; !spilled && row < spots.length; row++) {
      for (const volatility of volatilities) results.push(put(spots[row][0], volatility));
      // Excel hands its calls over in batches.
      if (row % 10 === 9) await new Promise((resolve) => setTimeout(resolve));
    }
    const grids = await Promise.all(results);
    const seconds = (performance.now() - start) / 1000;
    if (!grids.every((grid) => grid.every((row) => row.every((cell) => cell > 0)))) throw new Error('A cell has no price.');
    return seconds;
  }
  await put(40, 0.5);
  let [last, stall] = [performance.now(), 0];
  const timer = setInterval(() => ([last, stall] = [performance.now(), Math.max(stall, performance.now() - last)]), 5);
  const first = await all();
  const again = await all();
  clearInterval(timer);
  return { first, again, stall };
}`;

/** A process's peak resident memory less its mapped files, which are the browser's own code and are shared. */
function privatePeak(statusFile: string): number {
  const status = readFileSync(statusFile, 'utf8');
  const kilobytes = (field: string) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]);
  return (kilobytes('VmHWM') - kilobytes('RssFile')) / 1024;
}

/** The peak memory of the page's process, which holds its workers too. Only Linux tells. */
async function peakMegabytes(browser: Browser): Promise<number | string> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const files = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => `/proc/${id}/status`);
  const peaks = files.filter(existsSync).map(privatePeak);
  return peaks.length > 0 ? Math.max(...peaks) : 'unknown';
}

async function measure(load: Load): Promise<(string | number)[]> {
  const site = await openSite();
  try {
    const page = await site.newPage();
    await loadAddIn(page, site.origin);
    const { first, again, stall } = await page.evaluate<Record<string, number>>(`(${RUN})(${JSON.stringify(load)})`);
    const what = `${load.label}, ${load.spilled ? 'one spill' : 'formulas'}`;
    return [what, `${load.cells}`, first, load.cells / first, again, stall, await peakMegabytes(site.browser)];
  } finally {
    await site.close();
  }
}

export async function benchWorkbook(): Promise<void> {
  const loads = (label: string, changes: object, spilled: boolean, sizes: number[]): Load[] =>
    sizes.map((cells) => ({ label, cells, spilled, args: putArguments(changes) }));
  const rows = [];
  for (const load of [
    ...loads('American, n = 400', { style: 'american' }, false, [2000]),
    ...loads('American, n = 100', { style: 'american', n: 100 }, false, [12_500, 25_000, 50_000]),
    ...loads('American, n = 100', { style: 'american', n: 100 }, true, [25_000, 50_000, 100_000]),
    ...loads('American, converged', { style: 'american', n: null }, true, [100_000]),
    ...loads('European, n = 400', {}, true, [100_000]),
  ]) {
    rows.push(await measure(load));
  }
  printTable(
    'Workbooks',
    ['Load', 'Cells', 'Seconds', 'Cells a second', 'Again, seconds', 'Longest stall, ms', 'Peak MB'],
    rows,
  );
}
