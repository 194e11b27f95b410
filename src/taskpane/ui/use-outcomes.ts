import { useEffect, useState } from 'react';
import type { Task, TaskKind } from '../../tasks/task';
import type { Outcome } from '../../runtime/outcome';
import { useHost } from '../host';

/**
 * The outcomes of `tasks` so far, never those of earlier tasks. They run one at a time, which leaves the other workers
 * to the workbook, and are cancelled when the tasks change or the component goes.
 */
export function useOutcomes<Kind extends TaskKind>(
  tasks: readonly (Task<Kind> & { kind: Kind })[],
): readonly (Outcome<Kind> | undefined)[] {
  const { addIn } = useHost();
  // Tasks are plain data, so equal ones are the same question however often they are rebuilt.
  const question = JSON.stringify(tasks);
  const [known, setKnown] = useState<{ question: string; outcomes: Outcome<Kind>[] }>();
  useEffect(() => {
    const controller = new AbortController();
    async function runInTurn() {
      const outcomes: Outcome<Kind>[] = [];
      for (const task of JSON.parse(question) as typeof tasks) {
        const previous = outcomes.at(-1);
        outcomes.push(previous?.status === 'stopped' ? previous : await addIn.run<Kind>(task, controller.signal));
        if (controller.signal.aborted) return;
        setKnown({ question, outcomes: [...outcomes] });
      }
    }
    void runInTurn();
    return () => controller.abort();
  }, [addIn, question]);
  return known?.question === question ? known.outcomes : [];
}

export function answerOf<Answer>(
  outcome: { status: 'done'; answer: Answer } | Exclude<Outcome, { status: 'done' }> | undefined,
): Answer | undefined {
  return outcome?.status === 'done' ? outcome.answer : undefined;
}
