import type { BaseAstNode, FunctionVariantType } from '@univerjs/preset-sheets-core';

/** The parts of a formula that were worked out for its last result, with the names' formulas in their places. */
export interface Part {
  /** A function's name, an operator, or a literal or a reference as it is written. */
  readonly token: string;
  readonly value: FunctionVariantType;
}

/** `@A1:A9` reads one cell, and no other of the range. */
const readsOneCell = (node: BaseAstNode) => node.getToken() === '@' && node.getChildren()[0]?.getToken() === ':';

export function partsOf(node: BaseAstNode, found: Part[] = []): Part[] {
  const value = node.getValue();
  if (value) found.push({ token: node.getToken(), value });
  if (!readsOneCell(node)) for (const child of node.getChildren()) partsOf(child, found);
  return found;
}
