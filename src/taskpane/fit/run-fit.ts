import type { AddIn } from '../../functions/add-in';
import { withQuotes } from '../../pricing/fitting/packed-quotes';
import type { Task } from '../../tasks/task';
import { inSlices } from './in-slices';
import { smilesOf } from './result/smiles';

/** The outcome of a fit, with each of its smiles. */
export async function runFit(addIn: AddIn, task: Task<'fit'>, signal: AbortSignal) {
  const outcome = await addIn.run<'fit'>(task, signal);
  if (outcome.status !== 'done') return outcome;
  const fit = await inSlices(withQuotes(outcome.answer));
  return { ...outcome, answer: { fit, smiles: smilesOf(fit) } };
}
