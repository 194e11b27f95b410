import { ALL_IMPLEMENTED_FUNCTIONS_SET, NEW_EXCEL_FUNCTIONS } from '@univerjs/preset-sheets-core';
import { FUNCTION_NAMES } from '../../../../functions/catalog';
import { isCall, tokensOf } from '../../../../workbook/formula-text';
import { escaped } from '../escapes';

/** Excel's newer functions that Univer's list of them lacks. */
const ALSO_NEW = [
  'CONCAT',
  'LAMBDA',
  'LET',
  'ISOMITTED',
  'IMAGE',
  'PERCENTOF',
  'REGEXEXTRACT',
  'REGEXREPLACE',
  'REGEXTEST',
];

function storedName(name: string): string {
  if ((FUNCTION_NAMES as string[]).includes(name)) return `_xldudf_${name}`;
  if (name === 'FILTER' || name === 'SORT') return `_xlfn._xlws.${name}`;
  return NEW_EXCEL_FUNCTIONS.has(name) || ALSO_NEW.includes(name) ? `_xlfn.${name}` : name;
}

/** The names that LET and LAMBDA define, in capitals. */
function parametersIn(spaced: readonly string[]): Set<string> {
  const tokens = spaced.filter((token) => token.trim()).map((token) => token.toUpperCase());
  const names = new Set<string>();
  const open: { name: string; argument: number }[] = [];
  tokens.forEach((token, index) => {
    const call = open.at(-1);
    if (token === '(' || token === '{') open.push({ name: token === '(' ? tokens[index - 1] : '', argument: 0 });
    else if (token === ')' || token === '}') open.pop();
    else if (token === ',' && call) {
      if (call.name === 'LAMBDA' || (call.name === 'LET' && call.argument % 2 === 0)) names.add(tokens[index - 1]);
      call.argument++;
    }
  });
  return names;
}

/** Where the reference or the call that starts at `start` ends. */
function operandEnd(tokens: readonly string[], start: number): number {
  let [end, depth] = [start, 0];
  for (; end < tokens.length - 1; end++) {
    depth += Number(tokens[end] === '(') - Number(tokens[end] === ')');
    if (depth === 0 && tokens[end] !== ':' && !['(', ':', '#'].includes(tokens[end + 1])) break;
  }
  return end;
}

/** Whether a token is a function that is given to another, as in `BYROW(A1:C9,SUM)`. */
const isPassedFunction = (tokens: readonly string[], index: number, name: string) =>
  ALL_IMPLEMENTED_FUNCTIONS_SET.has(name) && !isCall(tokens, index) && name !== 'TRUE' && name !== 'FALSE';

/**
 * Gives the way to write a formula as Excel stores it: without its `=`, and with the prefixes without which Excel does
 * not know a name. `names` are the workbook's.
 */
export function formulaWriter(names: readonly { name: string }[]): (formula: string) => string {
  const defined = new Set(names.map(({ name }) => name.toUpperCase()));
  return (formula) => {
    const tokens = tokensOf(formula.replace(/^=/, ''));
    const parameters = parametersIn(tokens);
    const stored = tokens.map((token, index) => {
      const name = token.toUpperCase();
      if (parameters.has(name)) return `_xlpm.${token}`;
      if (tokens[index + 1] === '#') return `_xlfn.ANCHORARRAY(${token}`;
      if (token === '#') return ')';
      if (token === '@') return tokens[index + 1] === '(' ? '_xlfn.SINGLE' : '_xlfn.SINGLE(';
      if (isPassedFunction(tokens, index, name) && !defined.has(name)) return `_xleta.${name}`;
      return isCall(tokens, index) && storedName(name) !== name ? storedName(name) : token;
    });
    tokens.forEach((token, index) => {
      if (token === '@' && tokens[index + 1] !== '(') stored[operandEnd(tokens, index + 1)] += ')';
    });
    return escaped(stored.join(''));
  };
}
