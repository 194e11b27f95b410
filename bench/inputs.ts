import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Library from '../src/library';

export const LIBRARY_PATH = join(__dirname, '../lib');

/** The built library, as its users have it. Run from source, its loops are slowed by calls between modules. */
export const builtLibrary = () => createRequire(__filename)(LIBRARY_PATH) as typeof Library;

let draws = 0;

/** A number between the two. The draws are the same in every run, and no two are alike, so no cache can answer. */
export function draw(low: number, high: number): number {
  const noise = Math.abs(Math.sin(++draws) * 43758.5453);
  return low + (high - low) * (noise % 1);
}

export const list = <T>(count: number, item: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => item(index));

/** A range of one column. */
export const column = <T>(values: T[]): T[][] => values.map((value) => [value]);

/** `count` values that rise evenly from `first` to `last`. */
export const evenly = (count: number, first: number, last: number): number[] =>
  list(count, (i) => first + ((last - first) * i) / (count - 1));

/** Jumps of the size that an equity's options imply. */
export const EQUITY_JUMPS = { lambda: 1, gamma: -0.1, delta: 0.15 } as const;
export const NO_JUMPS = { lambda: 0, gamma: 0, delta: 0 } as const;
/** A cash dividend of 1 each quarter for two years, as a schedule's range. */
export const DIVIDENDS = list(8, (quarter) => [0.12 + quarter / 4, 1]);
