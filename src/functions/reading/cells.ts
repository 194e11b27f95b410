import { CUT_RULES, LATTICE_METHODS } from '../../pricing/lattice/settings';
import { EXERCISE_STYLES, OPTION_TYPES } from '../../pricing/model/contract';
import { MEAN_CONVENTIONS } from '../../pricing/model/mean-convention';
import { Refusal } from '../../pricing/refusal';
import { GREEK_NAMES } from '../../pricing/risk/greek-names';
import { readNumberText } from './numbers';
import { readWord } from './words';

/** The arguments and options that take a word. All others take a number. */
const WORDS: Record<string, readonly string[] | undefined> = {
  type: OPTION_TYPES,
  style: EXERCISE_STYLES,
  greek: GREEK_NAMES,
  mean: MEAN_CONVENTIONS,
  method: LATTICE_METHODS,
  cut: CUT_RULES,
};

const ERROR_TEXT = /^#[A-Z/0_]+[!?]?$/;

export const isBlank = (cell: unknown): boolean =>
  cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');

/** Desktop Excel sends a blank cell as 0. */
export const mayBeBlank = (cell: unknown): boolean => cell === 0 || isBlank(cell);

/** A cell's plain value. Throws for an error cell, which comes as an object from Excel and as text from the sandbox. */
export function plainValue(name: string, cell: unknown): unknown {
  let value = cell;
  if (typeof cell === 'object' && cell !== null) {
    const { code, basicValue } = cell as { code?: unknown; basicValue?: unknown };
    value = typeof code === 'string' ? code : (basicValue ?? cell);
  }
  if (typeof value === 'string' && ERROR_TEXT.test(value)) {
    throw new Refusal(`${name} holds the error ${value}. Correct the cell that it comes from.`);
  }
  return value;
}

/** Reads a cell that is not blank as the number or the word that `name` takes. The engine checks what it gets. */
export function readCell(name: string, cell: unknown): unknown {
  const value = plainValue(name, cell);
  if (typeof value !== 'string') return value;
  const words = WORDS[name];
  if (words) return readWord(name, value, words);
  return name === 'n' && readWord(name, value, ['auto']) === 'auto' ? 'auto' : readNumberText(name, value);
}
