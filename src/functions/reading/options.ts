import { MODEL_PARAMETERS } from '../../pricing/fitting/types';
import { Refusal } from '../../pricing/refusal';
import { onlyKeys, quote, refuse } from '../../tasks/validation/check';
import type { Range } from '../broadcast';
import { isBlank, mayBeBlank, plainValue, readValue } from './cells';
import { bare, requireShort, tidy } from './text';

type Pair = [key: string, value: unknown];

const FORM = 'Write options as "nodes=9; eps=1e-6", or give a two-column range of keys and values.';

/** A comma or a space ends a value only where a key follows, since "c=0,9" and "today=Jun 18, 2027" hold them. */
const BEFORE_KEY = /[, ](?=[a-z]+ ?[=:])/i;

function trimSeparators(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && ', '.includes(text[start])) start++;
  while (start < end && ', '.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function textPairs(cell: unknown): Pair[] {
  if (mayBeBlank(cell)) return [];
  if (typeof cell !== 'string') refuse('options', cell, FORM);
  return cell
    .split(/[;；\n]/)
    .flatMap((line) => tidy(line).split(BEFORE_KEY))
    .map(trimSeparators)
    .filter((part) => part !== '')
    .map((part) => {
      const at = part.search(/[=:]/);
      const value = at > 0 ? part.slice(at + 1).trim() : '';
      if (value === '') throw new Refusal(`The option ${quote(part)} has no value. ${FORM}`);
      return [part.slice(0, at), value];
    });
}

function rowPairs([key, value]: readonly unknown[]): Pair[] {
  if (mayBeBlank(key) && mayBeBlank(value)) return [];
  if (mayBeBlank(key) || typeof key !== 'string')
    throw new Refusal(`The option value ${quote(value)} has no key. ${FORM}`);
  return [[tidy(key).replace(/[=:]$/, ''), value]];
}

/** JDFIT's options that take one word, which elsewhere name a number. */
const FIT_WORDS = new Map(Object.entries({ sigma: 'flat', yield: 'given' }));

function readOption(key: string, value: unknown, word?: string): unknown {
  if (key === 'columns') return String(value);
  if (word) return bare(value) === word ? word : value;
  return readValue(key, value);
}

/** Reads the `options` argument into values by key. `known` lists the keys that the function takes. */
export function readOptions(range: Range, known: readonly string[]): Record<string, unknown> {
  const rows = range.map((row) => row.map((cell) => plainValue('options', cell)));
  for (const cell of rows.flat()) if (typeof cell === 'string') requireShort('options', cell);
  const isTable = rows[0].length === 2 && !rows.some(([key]) => typeof key === 'string' && /[=:]\s*\S/.test(key));
  const options: Record<string, unknown> = {};
  for (const [typed, value] of isTable ? rows.flatMap(rowPairs) : rows.flat().flatMap(textPairs)) {
    const key = typed.trim().toLowerCase();
    onlyKeys('an option', { [key]: value }, known);
    const word = known.includes('yield') ? FIT_WORDS.get(key) : undefined;
    // A 0 in a table may be a blank cell, so it means the default, except for a parameter that is held at 0.
    const mayBeZero = MODEL_PARAMETERS.some((name) => name === key) && !word;
    if (mayBeZero ? isBlank(value) : mayBeBlank(value)) continue;
    if (options[key] !== undefined) throw new Refusal(`The option ${key} is given twice. Remove one.`);
    options[key] = readOption(key, value, word);
  }
  return options;
}
