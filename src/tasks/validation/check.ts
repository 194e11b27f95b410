import { Refusal, show } from '../../pricing/refusal';

/** A value as a message quotes it. */
export function quote(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? show(value) : 'not a finite number';
  if (typeof value === 'string') return `"${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value === undefined || value === null ? 'missing' : 'not a plain value';
}

/** `a`, `b` or `c` */
function alternatives(choices: readonly (string | number)[]): string {
  return choices.length < 2 ? choices.join('') : `${choices.slice(0, -1).join(', ')} or ${choices[choices.length - 1]}`;
}

export function refuse(name: string, value: unknown, remedy: string): never {
  throw new Refusal(`${name} is ${quote(value)}. ${remedy}`);
}

export function finite(name: string, value: unknown): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) refuse(name, value, 'It must be a number.');
  // Adding 0 turns −0 into 0.
  return value + 0;
}

export function positive(name: string, value: unknown): number {
  const number = finite(name, value);
  return number > 0 ? number : refuse(name, value, 'It must be above 0.');
}

export function notNegative(name: string, value: unknown): number {
  const number = finite(name, value);
  return number >= 0 ? number : refuse(name, value, 'It must be 0 or more.');
}

/** A figure that people think of in percent, and so may type a hundred times too large. */
export function fraction(name: string, value: number, limit: number): number {
  if (Math.abs(value) <= limit) return value;
  const remedy =
    Math.abs(value) <= 100 * limit ? `Type ${show(value)}% or ${show(value / 100)}.` : `The limit is ${100 * limit}%.`;
  throw new Refusal(`${name} is ${show(value)}, which means ${show(100 * value)}%. ${remedy}`);
}

export function oneOf<Choice extends string | number>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  return refuse(name, value, `Use ${alternatives(choices.map(quote))}.`);
}

/** Refuses a key of `given` that is not among `known`. `noun` says what the keys are. */
export function onlyKeys(noun: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new Refusal(`${quote(unknown)} is not ${noun} here. Use ${alternatives(known)}.`);
}

/** Runs `check`, and starts its refusal with the `subject` that it is about, such as "Quote 3". */
export function about<T>(subject: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${subject}: ${error.message}`) : error;
  }
}

/** The subject of a refusal that is about one row of a table, counted from 1. */
export const rowOf = (table: string, row: number | undefined): string => `Row ${row} of ${table}`;
