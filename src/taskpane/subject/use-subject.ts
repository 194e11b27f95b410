import { useEffect, useMemo, useRef, useState } from 'react';
import type { Calculation } from '../../runtime/activity';
import { messageOf } from '../format';
import { useHost } from '../host';
import type { Selection } from '../../workbook/workbook';
import { findSubject, type Subject } from './subject';

/** Arrow keys held down, or a workbook that is recalculating, are left to settle for this long. */
const SETTLE_MILLISECONDS = 120;

interface Observation {
  readonly selection?: Selection;
  readonly latest?: Calculation;
  readonly problem?: string;
}

function useObservation(): Observation {
  const { addIn, workbook } = useHost();
  const [observation, setObservation] = useState<Observation>({});
  useEffect(() => {
    const newest = (): Calculation | undefined => addIn.activity.snapshot().recent[0];
    let timer: number | undefined;
    let turn = 0;
    async function observe(ownTurn: number) {
      const seen = await workbook.selection().then(
        (selection) => ({ selection }),
        (error) => ({ problem: messageOf(error) }),
      );
      if (ownTurn === turn) setObservation({ ...seen, latest: newest() });
    }
    function schedule() {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void observe(++turn), SETTLE_MILLISECONDS);
    }
    let latestId = newest()?.id;
    const unsubscribe = addIn.activity.subscribe(() => {
      if (newest()?.id !== latestId) schedule();
      latestId = newest()?.id;
    });
    const unwatch = workbook.watch(schedule);
    schedule();
    return () => {
      turn++;
      window.clearTimeout(timer);
      unsubscribe();
      unwatch();
    };
  }, [addIn, workbook]);
  return observation;
}

/** Follows the selection. A formula that the add-in has no record of is recalculated once, unless calculation is manual. */
export function useSubject(): Subject {
  const { addIn, workbook } = useHost();
  const observation = useObservation();
  const subject = useMemo(() => {
    const { selection, latest, problem } = observation;
    const found = findSubject(addIn, selection, latest);
    return found.state === 'none' ? { ...found, problem } : found;
  }, [addIn, observation]);

  const asked = useRef('');
  useEffect(() => {
    if (subject.state !== 'unrecorded' || subject.selection.manualCalculation) return;
    // While work is pending, the formula may only be waiting its turn.
    if (addIn.activity.snapshot().pending > 0) return;
    const { sheet, anchor, formula } = subject.selection;
    const question = JSON.stringify([sheet, anchor, formula]);
    if (asked.current === question) return;
    asked.current = question;
    // If this fails, Inspect's own button is still there, and says why.
    workbook.recalculateCell(sheet, anchor).catch(() => undefined);
  }, [addIn, subject, workbook]);
  return subject;
}
