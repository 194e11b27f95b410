import type { Browser, Page } from 'playwright-core';
import { parametersOf, type FunctionName, type ParameterName } from '../src/functions/catalog';
import { loadAddIn } from '../test/support/addin-page';
import { openSite } from '../test/support/browser';

export interface Formula {
  readonly name: FunctionName;
  readonly args: unknown[];
}

/** A formula from its arguments by name. Those that the function does not take are ignored. */
export function formula(name: FunctionName, named: Partial<Record<ParameterName, unknown>>): Formula {
  return { name, args: parametersOf(name).map((parameter) => named[parameter] ?? null) };
}

export interface Calculation {
  readonly milliseconds: number;
  /** The longest that the page did not respond, in milliseconds. */
  readonly stall: number;
  /** The top rows of the first formula's result. */
  readonly top: unknown[][];
}

/** Runs in the page. Excel hands its calls over in batches, so this pauses after each thousand. */
async function calculateInPage(json: string): Promise<Calculation> {
  const formulas = JSON.parse(json) as Formula[];
  const start = performance.now();
  let [last, stall] = [start, 0];
  const timer = setInterval(() => ([last, stall] = [performance.now(), Math.max(stall, performance.now() - last)]), 5);
  const results = [];
  for (const { name, args } of formulas) {
    results.push(excel.start(name, args).result);
    if (results.length % 1000 === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  const grids = await Promise.all(results);
  const end = performance.now();
  clearInterval(timer);
  for (const grid of grids) {
    const error = grid
      .find((row) => row.some((cell) => typeof cell === 'object'))
      ?.find((cell) => typeof cell === 'object');
    if (error) throw new Error(`${formulas[0].name} gave an error: ${error.message}`);
  }
  return { milliseconds: end - start, stall: Math.max(stall, end - last), top: grids[0].slice(0, 10) };
}

/** Calls the formulas together, as Excel would, and times them in the page. Any error in a cell ends the benchmark. */
export const calculate = (page: Page, formulas: Formula[]): Promise<Calculation> =>
  page.evaluate(calculateInPage, JSON.stringify(formulas));

/** Lends `use` the built add-in, in a browser of its own. */
export async function withAddIn<T>(use: (page: Page, browser: Browser) => Promise<T>): Promise<T> {
  const site = await openSite();
  try {
    const page = await site.newPage();
    await loadAddIn(page, site.origin);
    return await use(page, site.browser);
  } finally {
    await site.close();
  }
}
