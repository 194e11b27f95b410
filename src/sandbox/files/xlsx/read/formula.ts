import { functionNamed, isCall, tokensOf } from '../../../../workbook/formula-text';

/** What Excel puts before the functions that it has gained since 2007, the names in LET and LAMBDA, and a function as an argument. */
const PREFIXES = /^(?:_xl(?:fn|ws|pm|udf|eta)\.)+/i;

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
      tokens[index] = functionNamed(name) ?? name;
      if (!/^_xlpm\./i.test(token)) functions.push(tokens[index].toUpperCase());
    }
  }
  return { formula: `=${tokens.join('')}`, functions, readsElsewhere };
}
