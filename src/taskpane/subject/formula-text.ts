import { FUNCTION_NAMES, type FunctionName } from '../../functions/catalog';

/** A formula without its text constants and quoted sheet names, whose letters and brackets mean nothing. */
const code = (formula: string) => formula.replace(/"[^"]*"|'[^']*'/g, '').toUpperCase();

/** A namespace ends in a full stop, or in an underscore where Excel has not yet bound the function. */
const NAME = `(?:^|[^A-Z0-9])(?<name>${FUNCTION_NAMES.join('|')})`;
const CALL = new RegExp(`${NAME}(?=\\s*\\()`, 'g');
const WHOLE_NAME = new RegExp(`${NAME}$`);

/** The add-in's function that a name in capitals stands for, if any. */
export function functionNamed(name: string): FunctionName | undefined {
  return WHOLE_NAME.exec(name)?.groups?.name as FunctionName | undefined;
}

/** The add-in's functions that a formula calls, once for each call. */
export function functionsCalled(formula: string): FunctionName[] {
  return [...code(formula).matchAll(CALL)].map((match) => match.groups?.name as FunctionName);
}

/** Whether the formula is one call of the add-in and no more, so that its cells show that call's result. */
export function isSoleCall(formula: string): boolean {
  let outline = code(formula);
  const innermost = /\([^()]*\)/;
  while (innermost.test(outline)) outline = outline.replace(innermost, '¤');
  const outermost = /^=\s*\+?\s*(?:[\w.]*[._])?(\w+)\s*¤\s*$/.exec(outline)?.[1];
  const called = functionsCalled(formula);
  return called.length === 1 && called[0] === outermost;
}

/** A part of a formula, with the brackets at its ends that the parser leaves out of it. */
export function balanced(part: string): string {
  let [depth, lowest] = [0, 0];
  for (const character of code(part)) {
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    lowest = Math.min(lowest, depth);
  }
  return '('.repeat(-lowest) + part + ')'.repeat(depth - lowest);
}
