import { existsSync, readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { grid, separately } from './loads';
import { calculate, withAddIn, type Formula } from './page';
import { printTable, type Row } from './report';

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

/** Calculates the formulas twice, in a browser of their own so that the peak of memory is theirs. */
function measure(label: string, cells: number, formulas: Formula[]): Promise<Row> {
  return withAddIn(async (page, browser) => {
    await calculate(page, separately(1, {}));
    const first = await calculate(page, formulas);
    const megabytes = await peakMegabytes(browser);
    const again = await calculate(page, formulas);
    const stall = Math.max(first.stall, again.stall);
    return [label, `${cells}`, first.milliseconds / 1000, again.milliseconds / 1000, stall, megabytes];
  });
}

export async function benchWorkbook(): Promise<void> {
  const american = { style: 'american' };
  const lattice = { ...american, n: 100 };
  const formulas = (label: string, cells: number, changes: object) =>
    measure(`${label}, separate formulas`, cells, separately(cells, changes));
  const spill = (label: string, cells: number, changes: object) =>
    measure(`${label}, one spill`, cells, [grid(cells / 100, changes)]);
  const rows = [
    await formulas('European', 1, {}),
    await spill('European', 100_000, {}),
    await spill('American', 100_000, american),
    await spill('European, n = 400', 100_000, { n: 400 }),
    await spill('American, n = 100', 25_000, lattice),
    await spill('American, n = 100', 100_000, lattice),
    await formulas('American, n = 100', 12_500, lattice),
    await formulas('American, n = 100', 50_000, lattice),
  ];
  printTable('Large workbooks', ['Load', 'Cells', 'Seconds', 'Again, seconds', 'Longest stall, ms', 'Peak MB'], rows);
}
