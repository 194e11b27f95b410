import { useHost } from '../host';
import type { EvaluatedCell, Subject } from '../subject/subject';
import { Notice } from '../ui/notice';
import { RecalculateButton } from './recalculate-button';
import { TaskDetails } from './task-details';
import { addressOf } from '../workbook/address';

function Request({ cell }: { cell: EvaluatedCell }) {
  const { addIn } = useHost();
  const { request, selection, direct } = cell;
  if (!request) return <p>This row's inputs are blank, so there is nothing to price.</p>;
  if ('error' in request) return <Notice intent="error">{request.error}</Notice>;
  if (selection?.value !== '#N/A') return <TaskDetails task={request.task} shownIn={direct ? selection : undefined} />;
  // The work was stopped or it failed. Merely selecting the cell must not start it again.
  const anchor = addressOf(selection.sheet, selection.anchor);
  const logged = addIn.activity.snapshot().recent.find(({ address }) => address === anchor);
  return (
    <section>
      <Notice intent="error">{logged?.error ?? 'The cell shows #N/A.'}</Notice>
      <RecalculateButton selection={selection} />
    </section>
  );
}

export function InspectView({ subject }: { subject: Subject }) {
  if (subject.state === 'none') {
    return (
      <section>
        <h2>Nothing to inspect yet</h2>
        <p>Type =JDPUT( or =JDCALL( in a cell, or select a cell that holds one. Examples has sheets to start from.</p>
        {subject.problem && <Notice intent="error">The selection cannot be read: {subject.problem}</Notice>}
      </section>
    );
  }
  if (subject.state === 'unrecorded') {
    return (
      <section>
        <h2>{subject.address}</h2>
        <p>The add-in has not calculated this formula here since it started, so it does not know the inputs.</p>
        <RecalculateButton selection={subject.selection} />
      </section>
    );
  }
  return (
    <>
      <section>
        <div className="spread">
          <h2>{subject.address}</h2>
          <span className="quiet">
            {subject.selection ? 'Selected' : 'Latest'} {subject.functionName}
          </span>
        </div>
        {!subject.direct && (
          <Notice intent="note">
            This cell does more than call one function. Below is its last call of {subject.functionName}, which need not
            be what the cell shows.
          </Notice>
        )}
      </section>
      <Request key={subject.address} cell={subject} />
    </>
  );
}
