import { useActivity } from '../activity/progress';
import { inputsOf } from '../inputs';
import type { EvaluatedCell, Subject } from '../subject/subject';
import { Notice } from '../ui/notice';
import { addressOf } from '../../workbook/address';
import type { Selection } from '../../workbook/workbook';
import { RecalculateButton } from './recalculate-button';
import { TaskDetails } from './task-details';

/** A cell whose work was stopped or failed. Merely selecting it must not start that work again. */
function Unfinished({ selection }: { selection: Selection }) {
  const anchor = addressOf(selection.sheet, selection.anchor);
  const logged = useActivity().recent.find(({ address }) => address === anchor);
  return (
    <section>
      <Notice intent="error">{logged?.error ?? 'The cell shows #N/A.'}</Notice>
      <RecalculateButton selection={selection} />
    </section>
  );
}

function Request({ cell: { request, selection, direct } }: { cell: EvaluatedCell }) {
  if (selection?.value === '#N/A') return <Unfinished selection={selection} />;
  if (!request) return <p>This row's inputs are blank, so there is nothing to price.</p>;
  if ('error' in request) return <Notice intent="error">{request.error}</Notice>;
  const inputs = inputsOf(request.inputs ?? {});
  return <TaskDetails task={request.task} inputs={inputs} shownIn={direct ? selection : undefined} />;
}

export function InspectView({ subject }: { subject: Subject }) {
  if (subject.state === 'none') {
    return (
      <section>
        <h2>Nothing to inspect yet</h2>
        <p>
          Type =JDPUT( or =JDCALL( in a cell, or select a cell that holds one. Examples has sheets to start from, and
          Fit takes a pasted option chain.
        </p>
        {subject.problem && <Notice intent="error">The selection cannot be read: {subject.problem}</Notice>}
      </section>
    );
  }
  if (subject.state === 'unrecorded') {
    return (
      <section>
        <h2>{subject.address}</h2>
        <p>The add-in has not calculated this formula since it started, so it does not know the inputs yet.</p>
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
