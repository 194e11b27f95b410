import { MODEL_PARAMETERS } from '../../pricing/fitting/types';
import { Refusal } from '../../pricing/refusal';
import { onlyKeys, quote, refuse } from '../../tasks/validation/check';
import type { Range } from '../broadcast';
import { isBlank, mayBeBlank, plainValue, readValue } from './cells';
import { Clock } from './clock';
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
const wordFor = (key: string, known: readonly string[]) => (known.includes('yield') ? FIT_WORDS.get(key) : undefined);

const TEXT_OPTIONS = ['columns', 'underlying'];
const MAY_BE_ZERO: readonly string[] = [...MODEL_PARAMETERS, 'r', 'q'];

/** The options that are given, by key, with their values unread. */
function givenOptions(range: Range, known: readonly string[]): Record<string, unknown> {
  const rows = range.map((row) => row.map((cell) => plainValue('options', cell)));
  for (const cell of rows.flat()) if (typeof cell === 'string') requireShort('options', cell);
  const isTable = rows[0].length === 2 && !rows.some(([key]) => typeof key === 'string' && /[=:]\s*\S/.test(key));
  const given: Record<string, unknown> = {};
  for (const [typed, value] of isTable ? rows.flatMap(rowPairs) : rows.flat().flatMap(textPairs)) {
    const lower = typed.trim().toLowerCase();
    const key = known.find((own) => own.toLowerCase() === lower) ?? lower;
    onlyKeys('an option', { [key]: value }, known);
    // A 0 in a table may be a blank cell, so it means the default, except for a figure that can be 0.
    const mayBeZero = MAY_BE_ZERO.includes(key) && !wordFor(key, known);
    if (mayBeZero ? isBlank(value) : mayBeBlank(value)) continue;
    if (given[key] === undefined) given[key] = value;
    // Each refusal of a chain suggests a correction of its own.
    else if (key === 'columns') given[key] = [given[key], value].join(', ');
    else throw new Refusal(`The option ${key} is given twice. Remove one.`);
  }
  return given;
}

/** Reads the `options` argument into values by key. `known` lists the keys that the function takes. */
export function readOptions(range: Range, known: readonly string[], clock = new Clock()): Record<string, unknown> {
  function read(key: string, value: unknown): unknown {
    if (TEXT_OPTIONS.includes(key)) return String(value);
    const word = wordFor(key, known);
    if (word) return bare(value) === word ? word : value;
    return readValue(key, value, { clock });
  }
  const { zone, today, expires, ...others } = givenOptions(range, known);
  const times = clock.readOptions({ zone, today, expires }, (value) => read('today', value));
  const rest = Object.entries(others).map(([key, value]) => [key, read(key, value)] as const);
  return clock.zoned({ ...times, ...Object.fromEntries(rest) });
}
