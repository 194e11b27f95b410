import { Button, ProgressBar } from '@fluentui/react-components';
import { useEffect, useRef, useState } from 'react';
import { useActivity } from '../activity/progress';
import { count, counted } from '../format';
import { useHost } from '../host';
import { Notice } from '../ui/notice';
import { checkWorkbook, type CheckProgress, type Report } from './check-workbook';
import './check.css';
import { EntryLists } from './entry-lists';

const formulas = (number: number) => counted(number, 'formula', 'formulas');

function summaryOf({ found, checked, reading, stopped, entries }: Report): string {
  if (stopped && reading) return 'Stopped before any formula was checked.';
  if (stopped && checked < found)
    return `Stopped after ${count(checked)} of ${formulas(found)}. The rest were not checked.`;
  if (found === 0) return reading ? 'Nothing was checked.' : 'No formula in this workbook calls JD Pricer.';
  const skipped = new Set(entries.filter(({ kind }) => kind === 'unchecked').map(({ source }) => source)).size;
  if (skipped > 0) return `Checked ${count(found - skipped)} of ${formulas(found)} in full.`;
  return `Checked ${formulas(found)}${entries.length === 0 ? ', and found nothing to change' : ''}.`;
}

function Running({ progress: { reading, found, checked, share } }: { progress: CheckProgress }) {
  const waiting = useActivity().pending > 0 && !reading;
  return (
    <>
      <ProgressBar aria-label="Progress of the check" value={share} />
      <p className="quiet">
        {reading
          ? `Reading the sheets: ${formulas(found)} so far.`
          : `Checked ${count(checked)} of ${formulas(found)}.`}
        {waiting && ' The workbook is calculating, and goes first.'}
      </p>
    </>
  );
}

/** Says so once any formula has been calculated after it was first shown. */
function OutOfDate() {
  const newest = useActivity().recent.at(0)?.id;
  const [atFirst] = useState(newest);
  return (
    newest !== atFirst && <p className="quiet">Formulas have been calculated since. Check again to see the effect.</p>
  );
}

export function CheckView({ onInspect }: { onInspect: () => void }) {
  const host = useHost();
  const [progress, setProgress] = useState<CheckProgress>();
  const [report, setReport] = useState<Report>();
  const running = useRef<AbortController>();
  useEffect(() => () => running.current?.abort(), []);

  async function check() {
    running.current = new AbortController();
    setReport(undefined);
    setProgress({ found: 0, checked: 0, reading: true, share: 0 });
    setReport(await checkWorkbook(host, running.current.signal, setProgress));
    setProgress(undefined);
  }

  return (
    <>
      <section aria-label="Check">
        <p>
          Goes through every JD formula in the workbook, and lists lattice prices that are off the model's, warnings and
          errors. It changes nothing.
        </p>
        <div className="check-buttons">
          <Button appearance="primary" disabledFocusable={!!progress} onClick={() => void check()}>
            Check workbook
          </Button>
          <Button disabledFocusable={!progress} onClick={() => running.current?.abort()}>
            Stop
          </Button>
        </div>
        {progress && <Running progress={progress} />}
        <p role="status">{report && summaryOf(report)}</p>
        {report?.problem && <Notice intent="error">Not all of the workbook could be read. {report.problem}</Notice>}
        {report && <OutOfDate />}
      </section>
      {report && <EntryLists entries={report.entries} onInspect={onInspect} />}
    </>
  );
}
