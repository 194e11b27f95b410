import { parse, tokenize, tokenTypes, type AstExpression, type CallExpression, type Token } from '@borgar/fx';

/** A part of a formula. LET and LAMBDA are calls like any other. An omitted argument is null. */
export type Syntax = Exclude<AstExpression, { type: 'LetExpression' | 'LambdaExpression' }>;

/**
 * The parser refuses some of what a sheet takes: the names `r` and `c`, `-A1#`, `Sheet1!#REF!`, and `d1` in a LET. A space
 * after each function's name keeps it from treating LET and LAMBDA apart.
 */
function lenientTokens(formula: string): Token[] {
  const tokens: Token[] = [];
  let isInArray = false;
  for (const token of tokenize(formula, { withLocation: true, negativeNumbers: false })) {
    const [{ type, value }, last] = [token, tokens.at(-1)];
    if (value === '{' || value === '}') isInArray = value === '{';
    if (isInArray && type === tokenTypes.NUMBER && last?.value === '-')
      Object.assign(last, { type, value: `-${value}` });
    else if (value === '#' && last?.type.startsWith(tokenTypes.REF_RANGE)) last.value += value;
    else if (type === tokenTypes.ERROR && last?.value === '!') tokens.splice(-2, 2, token);
    else if (type === tokenTypes.UNKNOWN && /^[rc]$/i.test(value))
      tokens.push({ ...token, type: tokenTypes.REF_NAMED });
    else tokens.push(type === tokenTypes.FUNCTION ? { ...token, value: `${value} ` } : token);
  }
  return tokens;
}

/** A formula's tree, with the place in the text where each call and reference starts. Undefined if it is malformed. */
export function syntaxOf(formula: string): Syntax | undefined {
  try {
    return parse(lenientTokens(formula), { looseRefCalls: true }) as Syntax;
  } catch {
    return undefined;
  }
}

export const operandsOf = (node: { arguments: AstExpression[] }) => node.arguments as (Syntax | null)[];

/** In capitals. Empty where a LAMBDA is called as it stands. */
export const calledName = ({ callee }: CallExpression): string =>
  callee.type === 'Identifier' ? callee.name.trim().toUpperCase() : '';

/** Whether the operator joins references into one, and does not work on their values. */
export const joinsReferences = (operator: string): boolean => [':', ',', ' '].includes(operator);
