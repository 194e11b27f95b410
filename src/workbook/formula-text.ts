/** What a formula's text says, short of parsing it. Every reader of formulas splits them with this one tokenizer. */
import { tokenize } from '@borgar/fx';
import { FUNCTION_NAMES, type FunctionName } from '../functions/catalog';

/** Splits a formula so that each text, name and reference with its sheet is whole, and nothing inside one is rewritten. */
export function tokensOf(formula: string): string[] {
  const tokens: string[] = [];
  for (const { value } of tokenize(formula, { negativeNumbers: false })) {
    // The tokenizer leaves a function of another file in parts, which a saved formula gives as `[1]!JDPUT`.
    const before = value === '!' ? (tokens.at(-1) === ']' ? 3 : 1) : Number(/^[^#"].*!$/.test(tokens.at(-1) ?? ''));
    tokens.push(tokens.splice(tokens.length - before).join('') + value);
  }
  return tokens;
}

export const isCall = (tokens: readonly string[], index: number): boolean =>
  tokens[index + 1] === '(' && /^[^"].*\w$|^\w$/.test(tokens[index]);

/** Under a namespace a function is `JD.JDPUT`, and a file stores it as `_xldudf_JDPUT` or `_xldudf_JD_JDPUT`. */
const ADD_IN_FUNCTION = new RegExp(`(?:^|[_.!])(${FUNCTION_NAMES.join('|')})$`, 'i');

/** Most of a workbook's formulas need not be split to see that they do not call the add-in. */
const ANY_FUNCTION = new RegExp(FUNCTION_NAMES.join('|'), 'i');

/** The add-in's function that a name stands for, if any. */
export const functionNamed = (name: string): FunctionName | undefined =>
  ADD_IN_FUNCTION.exec(name)?.[1].toUpperCase() as FunctionName | undefined;

const calledAt = (tokens: readonly string[], index: number) =>
  isCall(tokens, index) ? functionNamed(tokens[index]) : undefined;

const withoutSpaces = (formula: string) => tokensOf(formula).filter((token) => token.trim() !== '');

/** The add-in's functions that a formula calls, once for each call. */
export function functionsCalled(formula: string): FunctionName[] {
  const tokens = ANY_FUNCTION.test(formula) ? withoutSpaces(formula) : [];
  return tokens.flatMap((_, index) => calledAt(tokens, index) ?? []);
}

/** How many brackets are open after each token. */
function depthsOf(tokens: readonly string[]): number[] {
  let depth = 0;
  return tokens.map((token) => (depth += Number(token === '(') - Number(token === ')')));
}

/** Whether the formula is one call of the add-in and no more, so that its cells show that call's result. */
export function isSoleCall(formula: string): boolean {
  const [, ...body] = withoutSpaces(formula);
  const tokens = body[0] === '+' ? body.slice(1) : body;
  const closesLast = depthsOf(tokens).indexOf(0, 1) === tokens.length - 1;
  return calledAt(tokens, 0) !== undefined && closesLast && functionsCalled(formula).length === 1;
}

/** A part of a formula, with the brackets at its ends that the parser leaves out of it. */
export function balanced(part: string): string {
  const depths = [0, ...depthsOf(tokensOf(part))];
  const lowest = Math.min(...depths);
  return '('.repeat(-lowest) + part + ')'.repeat(depths[depths.length - 1] - lowest);
}

/** A formula with `namespace` before each of the add-in's functions. */
export function inNamespace(formula: string, namespace: string): string {
  const tokens = tokensOf(formula);
  return tokens.map((token, index) => (calledAt(tokens, index) ? `${namespace}.${token}` : token)).join('');
}
