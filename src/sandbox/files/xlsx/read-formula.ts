import { FUNCTION_NAMES } from '../../../functions/catalog';
import { isCall, tokensOf } from './formula-tokens';

/** Excel stores an add-in's function as `_xldudf_JDPUT`, or under a namespace as `_xldudf_JD_JDPUT`; a script may write `JD.JDPUT`. */
const ADD_IN_FUNCTION = new RegExp(`(?:^|[_.!])(${FUNCTION_NAMES.join('|')})$`, 'i');

/** What Excel puts before the functions that it has gained since 2007, and before the names in LET and LAMBDA. */
const PREFIXES = /^(?:_xl(?:fn|ws|pm|udf)\.)+/i;

export interface ReadFormula {
  /** With its `=`. */
  readonly formula: string;
  /** The functions that it calls, apart from those that it defines. */
  readonly functions: readonly string[];
  /** Whether it reads another workbook, or a table that was not found. */
  readonly readsElsewhere: boolean;
}

/** A formula as a file stores it, in the words that a user types. `tableRange` gives the cells of `Table1[Strike]`. */
export function readFormula(stored: string, tableRange: (token: string) => string | undefined): ReadFormula {
  const tokens = tokensOf(stored);
  const functions: string[] = [];
  let readsElsewhere = false;
  for (const [index, token] of tokens.entries()) {
    if (token.startsWith('"')) continue;
    const name = token.replace(PREFIXES, '');
    if (!isCall(tokens, index)) {
      tokens[index] = tableRange(name) ?? name;
      readsElsewhere ||= tokens[index].includes('[');
    } else if (/^ANCHORARRAY$/i.test(name) && tokens[index + 3] === ')') {
      tokens.splice(index, 4, `${tokens[index + 2]}#`, '', '', '');
    } else if (/^SINGLE$/i.test(name)) {
      tokens[index] = '@';
    } else {
      tokens[index] = ADD_IN_FUNCTION.exec(name)?.[1].toUpperCase() ?? name;
      if (!/^_xlpm\./i.test(token)) functions.push(tokens[index].toUpperCase());
    }
  }
  return { formula: `=${tokens.join('')}`, functions, readsElsewhere };
}
