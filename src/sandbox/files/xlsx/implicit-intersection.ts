import type { CallExpression } from '@borgar/fx';
import { TABLE_PARAMETERS, parametersOf } from '../../../functions/catalog';
import { functionNamed } from '../../../workbook/formula-text';
import { calledName, joinsReferences, operandsOf, syntaxOf, type Syntax } from '../../syntax';
import { ARRAY_FUNCTIONS, parameterKind, type ParameterKind } from './parameter-kinds';

/**
 * What a part of a formula is used as. A `result` is on its way to the cell, and must be one value. An `operand` is on
 * its way to a function such as SUM, which takes an array of it but not a range's worth.
 */
type Use = 'result' | 'operand' | 'range' | 'array';

/** The add-in's functions that give one value for each cell of their arguments. The others spill a table. */
const ONE_VALUE_EACH = /^JD(PUT|CALL|PRICE|GREEK|IMPLIEDVOL|PROB)$/;

const asValue = (use: Use): Use => (use === 'range' ? 'operand' : use);

function useOf(kind: ParameterKind, callUse: Use): Use {
  if (kind === 'A' || callUse === 'array') return 'array';
  return kind === 'V' ? asValue(callUse) : kind === 'R' ? 'range' : callUse;
}

/** An index that cannot be 0, which would stand for a whole row or column. */
const picksOne = (index: Syntax | null) =>
  (index?.type === 'Literal' && index.value !== 0) ||
  (index?.type === 'CallExpression' && calledName(index) === 'MATCH');

/**
 * A formula that a file does not mark as an array takes one cell of a range wherever a value is wanted. Gives the way to
 * write that with `@`, as Excel shows it: `=MAX(@Spot-@Strike,0)`. `names` are the workbook's, with their formulas.
 */
export function intersector(names: readonly { name: string; formula: string }[]): (formula: string) => string {
  const definitions = new Map<string, string[]>();
  for (const { name, formula } of names) {
    definitions.set(name.toUpperCase(), [...(definitions.get(name.toUpperCase()) ?? []), formula]);
  }
  const verdicts = new Map<string, boolean>();

  function namesMany(reference: string): boolean {
    const name = reference.replace(/^.*!/s, '').toUpperCase();
    if (!verdicts.has(name)) {
      // Set first, in case the name uses itself.
      verdicts.set(name, false);
      verdicts.set(name, definitions.get(name)?.some((formula) => isMany(syntaxOf(formula) ?? null)) ?? false);
    }
    return verdicts.get(name)!;
  }

  const isMany = (node: Syntax | null) => placesIn(node, 'result').length > 0;

  function callIsMany(call: CallExpression, use: Use): boolean {
    const [name, args] = [calledName(call), operandsOf(call)];
    if (name === 'INDEX') return !args.slice(1).every(picksOne);
    if (name === 'ROW' || name === 'COLUMN') return args.some(isMany);
    if (name === 'OFFSET' || name === 'INDIRECT') return true;
    if (use !== 'result') return false;
    const own = functionNamed(name);
    if (!own) return ARRAY_FUNCTIONS.has(name);
    const spreads = (index: number) => !TABLE_PARAMETERS.includes(parametersOf(own)[index]);
    return !ONE_VALUE_EACH.test(own) || args.some((argument, index) => spreads(index) && isMany(argument));
  }

  /** Where in the text an `@` belongs. */
  function placesIn(node: Syntax | null, use: Use): number[] {
    if (!node || use === 'array') return [];
    const own = use === 'range' ? [] : [node.loc![0]];
    const within = (parts: (Syntax | null)[], as: Use) => parts.flatMap((part) => placesIn(part, as));
    switch (node.type) {
      case 'Literal':
      case 'ErrorLiteral':
        return [];
      case 'ArrayExpression':
        return use === 'result' ? own : [];
      case 'ReferenceIdentifier':
        return /:|#$/.test(node.value) || (node.kind === 'name' && namesMany(node.value)) ? own : [];
      case 'UnaryExpression':
        return within(operandsOf(node), node.operator === '@' ? 'range' : asValue(use));
      case 'BinaryExpression':
        return joinsReferences(node.operator)
          ? [...own, ...within(operandsOf(node), 'range')]
          : within(operandsOf(node), asValue(use));
      case 'CallExpression': {
        const name = calledName(node);
        // The add-in's functions, another add-in's and a LAMBDA are given whatever is written.
        const takesAnything =
          !name ||
          name.startsWith('_') ||
          (definitions.has(name) && /LAMBDA\(/i.test(definitions.get(name)![0])) ||
          functionNamed(name);
        const inner = operandsOf(node).flatMap((argument, index) =>
          placesIn(argument, useOf(takesAnything ? 'A' : parameterKind(name, index), use)),
        );
        return use !== 'range' && callIsMany(node, use) ? [...own, ...inner] : inner;
      }
    }
  }

  return (formula) => {
    const places = [...new Set(placesIn(syntaxOf(formula) ?? null, 'result'))].sort((one, other) => one - other);
    return [0, ...places].map((start, index) => formula.slice(start, places.at(index))).join('@');
  };
}
