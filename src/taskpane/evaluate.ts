import type { AddIn, Formula } from '../functions/add-in';
import type { Grid } from '../functions/cells';

/** A formula's result, which leaves no trace in the log. Once `signal` has stopped it, its cells are errors. */
export async function resultOf(addIn: AddIn, formula: Formula, signal?: AbortSignal): Promise<Grid> {
  const { result, cancel } = addIn.evaluate(formula);
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  const grid = await result;
  signal?.removeEventListener('abort', cancel);
  return grid;
}
