import type { AstExpression, CallExpression } from '@borgar/fx';
import type { Formula } from '../../../functions/add-in';
import type { Range } from '../../../functions/broadcast';
import type { FunctionName } from '../../../functions/catalog';
import { CellError } from '../../../functions/cells';
import { resultOf } from '../../evaluate';
import type { Host } from '../../host';
import { functionNamed } from '../../../workbook/formula-text';
import { calleeOf, letParts, type Expression } from './call-sites';
import { holds, OPERATIONS, Unreadable } from './operations';
import type { References } from './references';

/** A whole column is mostly one blank row, many times over, and stays so. */
function withZeros(range: Range): Range {
  const converted = new Map<unknown, unknown[]>();
  return range.map((cells) => {
    if (!converted.has(cells))
      converted.set(
        cells,
        cells.map((cell) => cell ?? 0),
      );
    return converted.get(cells) as unknown[];
  });
}

/** Works out the parts of one formula from the cells that it refers to, without asking the spreadsheet to calculate. */
export class Evaluator {
  /** A name of a LET can be used many times. */
  private readonly known = new Map<AstExpression, Promise<Range>>();

  constructor(
    private readonly host: Host,
    private readonly references: References,
    private readonly sheet: string,
    private readonly signal: AbortSignal,
  ) {}

  /** Rejects with an `Unreadable` for what only the spreadsheet can work out. */
  async value({ node, names }: Expression): Promise<Range> {
    if (!node) return [[null]];
    const value = this.known.get(node) ?? this.workOut(node, names);
    this.known.set(node, value);
    return value;
  }

  /** An argument as the spreadsheet hands it to the add-in. */
  async argument(expression: Expression): Promise<Range | null> {
    if (!expression.node) return null;
    const range = await this.value(expression);
    return this.host.workbook.blanksAsZero ? withZeros(range) : range;
  }

  private async workOut(node: AstExpression, names: Expression['names']): Promise<Range> {
    const part = (inner: AstExpression | null): Expression => ({ node: inner, names });
    switch (node.type) {
      case 'Literal':
      case 'ErrorLiteral':
        return [[node.value]];
      case 'ArrayExpression':
        return node.elements.map((cells) => cells.map((cell) => ('raw' in cell ? cell.value : '#VALUE!')));
      case 'ReferenceIdentifier': {
        const defined = names.get(node.value.toUpperCase());
        return defined ? this.value(defined) : this.references.read(this.sheet, node.value);
      }
      case 'LetExpression':
        return this.value(letParts(node, names).at(-1) as Expression);
      case 'UnaryExpression':
      case 'BinaryExpression':
        return this.operate(node.operator, node.arguments.map(part));
      case 'CallExpression':
        return this.call(node, node.arguments.map(part));
      default:
        throw new Unreadable('LAMBDA');
    }
  }

  private async call(node: CallExpression, args: Expression[]): Promise<Range> {
    const callee = calleeOf(node);
    const name = functionNamed(callee);
    if (name) return this.result(name, args);
    if (callee === 'IF' && args.length === 3) return this.value(args[holds(await this.value(args[0])) ? 1 : 2]);
    return this.operate(callee === 'ANCHORARRAY' ? '#' : callee, args);
  }

  private async operate(name: string, operands: Expression[]): Promise<Range> {
    const first = operands[0]?.node;
    if (name === '#' && first?.type === 'ReferenceIdentifier')
      return this.references.read(this.sheet, first.value, true);
    const operation = OPERATIONS[`${name} ${operands.length}`];
    if (!operation) throw new Unreadable(/^\w/.test(name) ? name : `the operator "${name}"`);
    return operation(...(await Promise.all(operands.map((operand) => this.value(operand)))));
  }

  private async result(name: FunctionName, args: Expression[]): Promise<Range> {
    const formula: Formula = { name, args: await Promise.all(args.map((argument) => this.argument(argument))) };
    this.signal.throwIfAborted();
    const grid = await resultOf(this.host.addIn, formula, this.signal);
    return grid.map((cells) => cells.map((cell) => (cell instanceof CellError ? cell.code : cell)));
  }
}
