import type { Contract } from '../pricing/model/contract';
import { show } from '../pricing/refusal';
import type { Calculation } from '../runtime/activity';

/** A price or a Greek: four decimals, or four significant digits where decimals would hide it. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 0.1 && size < 1e9)) return value.toFixed(4);
  return size >= 1e-3 && size < 0.1 ? value.toPrecision(4) : value.toExponential(3);
}

/** A sum over a book: to the cent, with its thousands marked, unless that would hide it. */
export function amount(value: number): string {
  if (value !== 0 && Math.abs(value) < 1) return figure(value);
  return (value || 0).toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
}

/** An error or a bound, to three significant digits. */
export function magnitude(value: number): string {
  return value === 0 || Math.abs(value) >= 1e-3 ? show(value, 3) : value.toExponential(2);
}

export function count(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

/** Such as `1 expiry` or `1,200 quotes`. */
export function counted(number: number, one: string, many: string): string {
  return `${count(number)} ${number === 1 ? one : many}`;
}

export function percent(share: number, decimals = 1): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

/** A probability. The last digit is within the functions' accuracy, and no chance is rounded to a certainty. */
export function chance(probability: number): string {
  if (probability > 0 && probability < 0.0001) return 'under 0.01%';
  return probability > 0.9999 && probability < 1 ? 'over 99.99%' : percent(probability, 2);
}

export function duration(milliseconds: number): string {
  if (milliseconds < 0.1) return 'under 0.1 ms';
  return milliseconds < 1000
    ? `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function contractName({ style, type, futures }: Contract): string {
  return `${style[0].toUpperCase()}${style.slice(1)} ${type}${futures ? ' on futures' : ''}`;
}

/** A calculation's first error, and for a spill how many of its cells have one. */
export function errorOf({ error, failedCells, rows, columns }: Calculation): string | undefined {
  if (error === undefined || rows * columns === 1) return error;
  return `${error} (${count(failedCells)} of ${count(rows * columns)} cells hold an error.)`;
}

export function messageOf(error: unknown): string {
  return (error as Partial<Error> | undefined)?.message ?? String(error);
}
