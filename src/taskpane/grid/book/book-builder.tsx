import { useEffect, useMemo, useState } from 'react';
import type { ShiftedInput } from '../../../tasks/book/types';
import { addressOf } from '../../../workbook/address';
import type { Table } from '../../../workbook/workbook';
import { useHost } from '../../host';
import { ActionButton } from '../../ui/action-button';
import { GridSections } from '../grid-sections';
import { SharedSection } from '../shared-section';
import { selectedPositions } from './find-positions';
import { readBookForm, suggestedShifts, type BookForm } from './form';
import { BOOK_OUTPUT_LABELS } from './outputs';

const INPUT_CHOICES: Record<ShiftedInput, string> = {
  S: 'S, moved by a share of itself',
  volscale: 'volscale, which widens every move',
  sigma: 'sigma, with points added',
  days: 'days that pass',
  r: 'r, with points added',
  q: 'q, with points added',
  lambda: 'lambda, with jumps a year added',
  gamma: 'gamma, added to',
  delta: 'delta, added to',
};

/** A book's price is its value. */
const OUTPUTS = Object.fromEntries(
  Object.entries(BOOK_OUTPUT_LABELS).filter(([output]) => !['price', 'chance', 'var', 'es'].includes(output)),
);

/** The cells are read again once the workbook has been still for this long. */
const SETTLE_MILLISECONDS = 300;

/** The table with its cells as they are now, so that the preview and its errors follow the sheet. */
function useCurrent(table: Table | undefined): Table | undefined {
  const { workbook } = useHost();
  const [known, setKnown] = useState<{ of: Table; values: Table['values'] }>();
  useEffect(() => {
    if (!table) return undefined;
    let timer: number | undefined;
    async function read(of: Table) {
      // If the sheet has been renamed or deleted, there is nothing left to refer to.
      const { values } = await workbook.table(of.sheet, of.area).catch(() => ({ values: [[null]] }));
      setKnown({ of, values });
    }
    void read(table);
    const unwatch = workbook.watch(() => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void read(table), SETTLE_MILLISECONDS);
    });
    return () => {
      window.clearTimeout(timer);
      unwatch();
    };
  }, [workbook, table]);
  return useMemo(() => (table && known?.of === table ? { ...table, values: known.values } : table), [table, known]);
}

export function BookBuilder({ form, onChange }: { form: BookForm; onChange: (form: BookForm) => void }) {
  const { addIn, workbook } = useHost();
  const positions = useCurrent(form.positions);
  const grid = useMemo(() => readBookForm(addIn, { ...form, positions }), [addIn, form, positions]);
  return (
    <>
      <section>
        <h2>Positions{positions && `, in ${addressOf(positions.sheet, positions.area)}`}</h2>
        <p className="quiet">
          {positions
            ? 'The grid refers to these cells, and follows them.'
            : 'Select a cell in a table whose header names quantity, type, S, K, r, sigma, lambda, gamma, delta and T.'}
        </p>
        <ActionButton action={async () => onChange({ ...form, positions: await selectedPositions(workbook) })}>
          Use the selected positions
        </ActionButton>
      </section>
      {positions && (
        <>
          <SharedSection
            fields={form.fields}
            onChange={(change) => onChange({ ...form, fields: { ...form.fields, ...change } })}
          />
          <GridSections
            form={form}
            grid={grid}
            inputs={INPUT_CHOICES}
            outputs={OUTPUTS}
            suggest={suggestedShifts}
            onChange={(change) => onChange({ ...form, ...change })}
          />
        </>
      )}
    </>
  );
}
