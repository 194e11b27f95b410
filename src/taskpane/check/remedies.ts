import type { Finding } from '../../functions/add-in';
import { parametersOf } from '../../functions/catalog';
import type { KnownCall } from '../subject/arguments/read-calls';

/** What to do about the errors that come from the spreadsheet and not from the add-in. */
export const SHOWN_ERRORS: Partial<Record<string, string>> = {
  '#SPILL!': 'Clear the cells that the result needs, below and to the right. A result cannot spill inside a table.',
  '#NAME?': 'Check the spelling of its functions and names, then enter the formula again.',
  '#CALC!': 'Excel could not pass the arguments. Use smaller ranges, such as A2:A500 in place of A:A.',
};

export const CALCULATE_FIRST =
  'Calculate the cell from Inspect, or the whole workbook from Activity, so that the add-in sees its inputs. Then check again.';

/** What to change for a finding, beyond what its message says: which argument, and how the formula gives it. */
export function remedyFor({ kind, message }: Finding, { formula, texts }: KnownCall): string | undefined {
  const parameters: readonly string[] = parametersOf(formula.name);
  const textOf = (parameter: string) => texts[parameters.indexOf(parameter)];
  if (kind !== 'lattice') {
    const subject = /^\w+/.exec(message)?.[0] ?? '';
    return textOf(subject) ? `Look at ${subject}, which the formula gives as ${textOf(subject)}.` : undefined;
  }
  const steps = textOf('n');
  if (!steps) return `Empty that position's n in ${textOf('positions')}.`;
  const change = /^\d+$/.test(steps)
    ? `Delete the ${steps} given as n, and keep the comma if an argument follows.`
    : `n is given as ${steps}. Empty that, or take it out of the formula.`;
  return textOf('options')
    ? `${change} If any of the options is for the lattice, such as eps, remove that too.`
    : change;
}
