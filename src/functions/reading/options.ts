import { onlyKeys, quote, refuse } from '../../tasks/validation/check';
import { MODEL_PARAMETERS } from '../../pricing/fitting/types';
import { Refusal } from '../../pricing/refusal';
import type { Range } from '../broadcast';
import { isBlank, mayBeBlank, plainValue, readCell } from './cells';

type Pair = [key: string, value: unknown];

const FORM = 'Write options as "nodes=9; eps=1e-6", or give a two-column range of keys and values.';

/** A comma or a space ends a value only where a key follows, since "c=0,9" has a decimal comma. */
const SEPARATOR = /[;\n]|[,\s]+(?=[a-z]+\s*[=:])/i;

function textPairs(cell: unknown): Pair[] {
  if (mayBeBlank(cell)) return [];
  if (typeof cell !== 'string') refuse('options', cell, FORM);
  return cell
    .split(SEPARATOR)
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [, key, value] = /^([^=:]+)[=:](.*?)[,\s]*$/.exec(part) ?? [];
      if (isBlank(value)) throw new Refusal(`The option ${quote(part.trim())} has no value. ${FORM}`);
      return [key, value.trim()];
    });
}

function rowPairs([key, value]: readonly unknown[]): Pair[] {
  if (mayBeBlank(key) && mayBeBlank(value)) return [];
  if (mayBeBlank(key) || typeof key !== 'string')
    throw new Refusal(`The option value ${quote(value)} has no key. ${FORM}`);
  return [[key.replace(/[=:]\s*$/, ''), value]];
}

/** Reads the `options` argument into values by key. `known` lists the keys that the function takes. */
export function readOptions(range: Range, known: readonly string[]): Record<string, unknown> {
  const rows = range.map((row) => row.map((cell) => plainValue('options', cell)));
  const isTable = rows[0].length === 2 && !rows.some(([key]) => typeof key === 'string' && /[=:]\s*\S/.test(key));
  const options: Record<string, unknown> = {};
  for (const [typed, value] of isTable ? rows.flatMap(rowPairs) : rows.flat().flatMap(textPairs)) {
    const key = typed.trim().toLowerCase();
    onlyKeys('an option', { [key]: value }, known);
    // A 0 in a table may be a blank cell, so it means the default, except for a parameter that is held at 0.
    if (MODEL_PARAMETERS.some((name) => name === key) ? isBlank(value) : mayBeBlank(value)) continue;
    if (options[key] !== undefined) throw new Refusal(`The option ${key} is given twice. Remove one.`);
    options[key] = readCell(key, value);
  }
  return options;
}
