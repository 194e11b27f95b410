import { useEffect, useState } from 'react';
import type { AddIn } from '../../functions/add-in';
import { useHost } from '../host';

/**
 * What `evaluate` gives for `question`, which is plain data; undefined until it is known. The work starts after `delay`
 * milliseconds, and is cancelled when the question changes or the component goes. `evaluate` must not reject.
 */
export function useEvaluation<Question, Result>(
  evaluate: (addIn: AddIn, question: Question, signal: AbortSignal) => Promise<Result>,
  question: Question,
  delay = 0,
): Result | undefined {
  const { addIn } = useHost();
  const asked = JSON.stringify(question);
  const [known, setKnown] = useState<{ asked: string; result: Result }>();
  useEffect(() => {
    const controller = new AbortController();
    const timer = setTimeout(() => {
      void evaluate(addIn, JSON.parse(asked) as Question, controller.signal).then(
        (result) => controller.signal.aborted || setKnown({ asked, result }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [addIn, evaluate, asked, delay]);
  return known?.asked === asked ? known.result : undefined;
}
