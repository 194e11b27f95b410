import { useEffect, useState } from 'react';
import type { Calculation } from '../../runtime/activity';
import { useHost } from '../host';
import { observeSubject, type Subject } from './subject';

/** Arrow keys held down, or a workbook that is recalculating, are left to settle for this long. */
const SETTLE_MILLISECONDS = 120;

/** Excel takes a result some time after it is ready, and cannot be asked to say when without clearing Undo. */
const BUSY_MILLISECONDS = 500;

/** Follows the selection. It only reads: a cell is never recalculated for being looked at. */
export function useSubject(): Subject {
  const host = useHost();
  const [subject, setSubject] = useState<Subject>({ state: 'none' });
  useEffect(() => {
    const { addIn, workbook } = host;
    const newest = (): Calculation | undefined => addIn.activity.snapshot().recent[0];
    let timer: number | undefined;
    let looking: AbortController | undefined;

    async function observe() {
      looking?.abort();
      const { signal } = (looking = new AbortController());
      const seen = await observeSubject(host, signal);
      if (signal.aborted) return;
      setSubject(seen);
      if ('selection' in seen && seen.selection?.value === '#BUSY!') schedule(BUSY_MILLISECONDS);
    }
    function schedule(milliseconds = SETTLE_MILLISECONDS) {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void observe(), milliseconds);
    }

    let latestId = newest()?.id;
    const unsubscribe = addIn.activity.subscribe(() => {
      if (newest()?.id !== latestId) schedule();
      latestId = newest()?.id;
    });
    const unwatch = workbook.watch(() => schedule());
    schedule();
    return () => {
      looking?.abort();
      window.clearTimeout(timer);
      unsubscribe();
      unwatch();
    };
  }, [host]);
  return subject;
}
