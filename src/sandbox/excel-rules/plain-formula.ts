import type { BinaryExpression, CallExpression, UnaryExpression } from '@borgar/fx';
import { calledName, joinsReferences, operandsOf, syntaxOf, type Syntax } from '../syntax';

/** A formula with none of these is read rightly as it is: a sign, `%`, `@`, a last `#`, a variable, or a function as an argument. */
const MAY_BE_MISREAD = /(^|[-+*/^&<>=(,])\s*[-+]|[%@]|#\s*$|\b(LET|LAMBDA|MAP|SCAN|REDUCE|BYROW|BYCOL|GROUPBY)\(/i;

/** From the loosest to the tightest. */
const PRECEDENCE = [['=', '<>', '<', '>', '<=', '>='], ['&'], ['+', '-'], ['*', '/'], ['^']];

/** The functions whose last argument is a function, and how many values they give it. MAP gives one for each array. */
const VALUES_GIVEN: Partial<Record<string, (count: number) => number>> = {
  BYCOL: () => 1,
  BYROW: () => 1,
  MAP: (count) => count - 1,
  REDUCE: () => 2,
  SCAN: () => 2,
};

interface Scope {
  /** Each variable's new name, or for one that stands for a LAMBDA, that LAMBDA with the scope that it was written in. */
  readonly variables: ReadonlyMap<string, string | { readonly lambda: CallExpression; readonly scope: Scope }>;
  /** Whether a name is a function's, and not one that the workbook defines. */
  readonly isFunction: (name: string) => boolean;
}

let variablesNamed = 0;

/** Univer would take a variable for a cell, a defined name or another variable of that name, and tells `x` from `X`. */
const newVariable = () => `_v${++variablesNamed}_`;

const nameOf = (node: Syntax | null) => (node?.type === 'ReferenceIdentifier' ? node.value.toUpperCase() : '');

const isLambda = (node: Syntax | null): node is CallExpression =>
  node?.type === 'CallExpression' && calledName(node) === 'LAMBDA';

function rankOf(node: Syntax | null): number {
  if (node?.type === 'UnaryExpression' && node.operator === '+') return rankOf(operandsOf(node)[0]);
  if (node?.type !== 'BinaryExpression' || joinsReferences(node.operator)) return Infinity;
  return PRECEDENCE.findIndex((operators) => operators.includes(node.operator));
}

function operand(node: Syntax | null, scope: Scope, leastRank = PRECEDENCE.length): string {
  return rankOf(node) < leastRank ? `(${print(node, scope)})` : print(node, scope);
}

function printUnary(node: UnaryExpression, scope: Scope): string {
  const [inner] = operandsOf(node);
  const text = print(inner, scope);
  const isNumber = /^-?[\d.]+$/.test(text);
  switch (node.operator) {
    case '+':
      return text;
    case '-':
      return isNumber && !text.startsWith('-') ? `-${text}` : `-(${text})`;
    case '@':
      return `@(${text})`;
    case '%':
      return isNumber ? `${text}%` : `(${operand(inner, scope)}/100)`;
    case '#':
      return `${text}#`;
  }
}

function printBinary(node: BinaryExpression, scope: Scope): string {
  const [[left, right], rank] = [operandsOf(node), rankOf(node)];
  const text = operand(left, scope, rank) + node.operator + operand(right, scope, rank + 1);
  return node.operator === ',' ? `(${text})` : text;
}

/** A LET whose values are read in `outer`, or in the scope so far if there is none. */
function printLet(
  names: readonly string[],
  values: readonly (Syntax | null)[],
  body: Syntax | null,
  start: Scope,
  outer?: Scope,
): string {
  let scope = start;
  const definitions = names.flatMap((name, index) => {
    const [value, from] = [values[index], outer ?? scope];
    const known = from.variables.get(nameOf(value));
    const meaning = isLambda(value)
      ? { lambda: value, scope: from }
      : typeof known === 'object'
        ? known
        : newVariable();
    scope = { ...scope, variables: new Map(scope.variables).set(name, meaning) };
    return typeof meaning === 'string' ? [meaning, print(value, from)] : [];
  });
  return definitions.length > 0 ? `LET(${definitions.join()},${print(body, scope)})` : operand(body, scope);
}

function printLambda(lambda: CallExpression, scope: Scope): string {
  const parts = operandsOf(lambda);
  const renamed = parts.slice(0, -1).map((parameter) => [nameOf(parameter), newVariable()] as const);
  const body = print(parts.at(-1) ?? null, { ...scope, variables: new Map([...scope.variables, ...renamed]) });
  return `LAMBDA(${[...renamed.map(([, name]) => name), body].join()})`;
}

function printCall(node: CallExpression, scope: Scope): string {
  const [name, args] = [calledName(node), operandsOf(node)];
  // The parser's types leave out that a LAMBDA can be called where it stands.
  const callee = node.callee as unknown as Syntax;
  const last = args.at(-1) ?? null;
  if (name === 'LAMBDA') return printLambda(node, scope);
  if (name === 'LET' && args.length % 2 === 1) {
    const pairs = args.slice(0, -1);
    const [names, values] = [0, 1].map((side) => pairs.filter((_, index) => index % 2 === side));
    return printLet(names.map(nameOf), values, last, scope);
  }

  // Univer calls no LAMBDA by a variable, and shows a called one no variable round it. A LET does the same work.
  const called = isLambda(callee) ? { lambda: callee, scope } : scope.variables.get(name);
  if (typeof called === 'object') {
    const parts = operandsOf(called.lambda);
    if (parts.length !== args.length + 1) return '#VALUE!';
    return printLet(parts.slice(0, -1).map(nameOf), args, parts[args.length], called.scope, scope);
  }

  const texts = args.map((argument) => print(argument, scope));
  const [given, passed] = [VALUES_GIVEN[name]?.(args.length), /^_xleta\.([\w.]+)$/.exec(texts.at(-1) ?? '')];
  if (given && passed) {
    const values = Array.from({ length: given }, newVariable).join();
    texts[texts.length - 1] = `LAMBDA(${values},${passed[1]}(${values}))`;
  }
  return `${name || print(callee, scope)}(${texts.join()})`;
}

function printName(text: string, scope: Scope): string {
  const [, name, spill] = /^(.*?)(#?)$/s.exec(text)!;
  const meaning = scope.variables.get(name.toUpperCase());
  if (meaning) return typeof meaning === 'string' ? meaning + spill : printLambda(meaning.lambda, meaning.scope);
  return scope.isFunction(name) ? `_xleta.${name.toUpperCase()}` : text;
}

function print(node: Syntax | null, scope: Scope): string {
  switch (node?.type) {
    case undefined:
      return '';
    case 'Literal':
    case 'ErrorLiteral':
      return node.raw;
    case 'ArrayExpression':
      return `{${node.elements.map((row) => row.map((element) => print(element, scope)).join()).join(';')}}`;
    case 'ReferenceIdentifier':
      return node.kind === 'name' || scope.variables.has(nameOf(node)) ? printName(node.value, scope) : node.value;
    case 'UnaryExpression':
      return printUnary(node, scope);
    case 'BinaryExpression':
      return printBinary(node, scope);
    case 'CallExpression':
      return printCall(node, scope);
  }
}

function printed(formula: string, isFunction: Scope['isFunction'], leastRank: number): string {
  const syntax = syntaxOf(formula);
  if (!syntax) return formula;
  const text = operand(syntax, { variables: new Map(), isFunction }, leastRank);
  // Univer overlooks a `#` that ends a formula.
  return text.endsWith('#') ? `=(${text})` : `=${text}`;
}

/** The same formula in forms that Univer reads as Excel does. It takes `-Rate` for one word, and `--x^2` for `0-x^2`. */
export const plainFormula = (formula: string, isFunction: Scope['isFunction']): string =>
  MAY_BE_MISREAD.test(formula) ? printed(formula, isFunction, 0) : formula;

/** The same for a name's formula, which Univer pastes in the name's place: `A1+B1` needs brackets round it. */
export const plainDefinition = (formula: string, isFunction: Scope['isFunction']): string =>
  formula.startsWith('=') ? printed(formula, isFunction, PRECEDENCE.length) : formula;
