import type { Answer, TaskKind } from '../tasks/task';

/** How a task ended. Every task ends in one of these: the runtime never rejects. */
export type Outcome<Kind extends TaskKind = TaskKind> =
  | { readonly status: 'done'; readonly answer: Answer<Kind>; readonly milliseconds: number }
  /** `refused` is the engine's verdict on the input, and is cached. `failed` and `stopped` may go better next time. */
  | { readonly status: 'refused' | 'failed' | 'stopped'; readonly message: string };

export const STOPPED = {
  status: 'stopped',
  message: 'The calculation was stopped. Recalculate to get the value.',
} as const satisfies Outcome;
