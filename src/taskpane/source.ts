import type { Pricing } from '../tasks/task';
import { inputsOf, type Inputs } from './inputs';
import type { Subject } from './subject/subject';

/** A contract that a grid or a comparison can start from, and the cell that it comes from. */
export interface Source {
  readonly address: string;
  readonly pricing: Pricing;
  readonly inputs: Inputs;
}

export function sourceOf(subject: Subject): Source | undefined {
  if (subject.state !== 'evaluated' || !subject.request || 'error' in subject.request) return undefined;
  const { pricing, inputs } = subject.request;
  return pricing && inputs && { address: subject.address, pricing, inputs: inputsOf(inputs) };
}
