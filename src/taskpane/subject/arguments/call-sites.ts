import { parse, tokenize, type AstExpression, type CallExpression } from '@borgar/fx';
import type { FunctionName } from '../../../functions/catalog';
import { functionNamed } from '../../../workbook/formula-text';

/** A part of a formula, with the names that LET has defined round it. `node` is null for an omitted argument. */
export interface Expression {
  readonly node: AstExpression | null;
  readonly names: ReadonlyMap<string, Expression>;
}

/** What has to be so for a part of a formula to be calculated. Without `test`, only the spreadsheet knows. */
export interface Condition {
  readonly test?: Expression;
  readonly wanted?: boolean;
}

/** A call of the add-in in a formula's text. */
export interface CallSite {
  readonly name: FunctionName;
  readonly args: readonly Expression[];
  readonly conditions: readonly Condition[];
  /** Inside a LAMBDA, it may run any number of times. */
  readonly repeated: boolean;
}

/** These calculate their first argument, and then only some of the others. */
const CHOOSERS = ['IFS', 'IFERROR', 'IFNA', 'CHOOSE', 'SWITCH'];

export function calleeOf({ callee }: CallExpression): string {
  return callee.type === 'Identifier' ? callee.name.toUpperCase().replace(/^(_XL\w+\.)+/, '') : 'LAMBDA';
}

/** The definitions of a LET, each of which sees those before it, and last of all its body. */
export function letParts(node: AstExpression & { type: 'LetExpression' }, outer: Expression['names']): Expression[] {
  let names = outer;
  const definitions = node.declarations.map(({ id, init }) => {
    const definition = { node: init, names };
    names = new Map(names).set(id.name.toUpperCase(), definition);
    return definition;
  });
  return [...definitions, { node: node.body, names }];
}

function sitesIn({ node, names }: Expression, conditions: readonly Condition[], repeated: boolean): CallSite[] {
  if (!node) return [];
  const within = (part: Expression, ...more: Condition[]) => sitesIn(part, [...conditions, ...more], repeated);
  if (node.type === 'LetExpression') return letParts(node, names).flatMap((part) => within(part));
  if (node.type === 'LambdaExpression') return sitesIn({ node: node.body, names }, conditions, true);
  if (!('arguments' in node)) return [];
  const args = node.arguments.map((argument) => ({ node: argument, names }));
  if (node.type !== 'CallExpression') return args.flatMap((argument) => within(argument));

  const callee = calleeOf(node);
  const inner = args.flatMap((argument, position) => {
    if (position > 0 && callee === 'IF') return within(argument, { test: args[0], wanted: position === 1 });
    return position > 0 && CHOOSERS.includes(callee) ? within(argument, {}) : within(argument);
  });
  // The parser's types leave out that a LAMBDA can be called where it stands.
  if (callee === 'LAMBDA') return [...inner, ...within({ node: node.callee as unknown as AstExpression, names })];
  const name = functionNamed(callee);
  return name ? [...inner, { name, args, conditions, repeated }] : inner;
}

/** A formula's calls of the add-in, the inner before the outer. Throws if it is no formula that Excel would take. */
export function callSites(formula: string): CallSite[] {
  return sitesIn({ node: parse(tokenize(formula, { withLocation: true })), names: new Map() }, [], false);
}
