import type { Outcome } from '../../runtime/outcome';
import { Notice } from './notice';

/** Stands in for an answer: that it is on its way, or why there is none. */
export function Unanswered({ outcome }: { outcome: Outcome | undefined }) {
  if (!outcome) return <p className="quiet">Calculating…</p>;
  return outcome.status === 'done' ? null : <Notice intent="error">{outcome.message}</Notice>;
}
