import { useMemo } from 'react';
import { Refusal } from '../../../pricing/refusal';
import { isTailOutput, type BookOutput, type ShiftedInput } from '../../../tasks/book/types';
import { addressOf } from '../../../workbook/address';
import type { Table } from '../../../workbook/workbook';
import { useHost } from '../../host';
import { ActionButton } from '../../ui/action-button';
import { Notice } from '../../ui/notice';
import { GridSections } from '../grid-sections';
import { selectedPositions, type Surveyed } from './find-positions';
import { suggestedShifts, withPositions, type BookForm } from './form';
import { MarketSection } from './market-section';
import { BOOK_OUTPUT_LABELS } from './outputs';
import { PositionsRead } from './positions-read';
import { PositionsSection } from './positions-section';
import { readBook, readBookGrid } from './read-form';
import { TailPreview } from './tail-preview';
import type { OfferedFit } from './use-fits';
import { useSurveyed } from './use-surveyed';

const INPUT_CHOICES: Record<ShiftedInput, string> = {
  S: 'S, moved by a share of itself',
  volscale: 'volscale: all volatility, by a share',
  days: 'days that pass',
  sigma: 'sigma alone, with points added',
  r: 'r, with points added',
  q: 'q, with points added',
  lambda: 'lambda, with jumps a year added',
  gamma: 'gamma, added to',
  delta: 'delta, added to',
};

/** A book's price is its value, and its tail risk has a table of its own. */
const OUTPUTS = Object.fromEntries(
  Object.entries(BOOK_OUTPUT_LABELS).filter(([output]) => output !== 'price' && !isTailOutput(output as BookOutput)),
);

interface Props {
  readonly form: BookForm;
  readonly offeredFit: OfferedFit | undefined;
  readonly onChange: (change: Partial<BookForm>) => void;
}

function BookSections({ form, offeredFit, onChange, table, survey }: Props & Surveyed) {
  const { addIn } = useHost();
  const { fields, fit } = form;
  const book = useMemo(() => readBook(addIn, { table, survey }, fields, fit), [addIn, table, survey, fields, fit]);
  const checked = book instanceof Refusal ? undefined : book;
  return (
    <>
      <PositionsSection form={form} table={table} survey={survey} onChange={onChange} />
      <MarketSection form={form} survey={survey} offeredFit={offeredFit} onChange={onChange} />
      <PositionsRead table={table} survey={survey} book={checked} />
      <GridSections
        form={form}
        grid={readBookGrid(form, book)}
        inputs={INPUT_CHOICES}
        outputs={OUTPUTS}
        suggest={(input) => suggestedShifts(input, fit)}
        onChange={onChange}
      >
        {checked && <TailPreview book={checked} />}
      </GridSections>
    </>
  );
}

function FoundBook({ positions, ...props }: Props & { positions: Table }) {
  const found = useSurveyed(positions, props.form.fields.underlying);
  if (typeof found === 'object') return <BookSections {...props} {...found} />;
  return found ? <Notice intent="error">{found}</Notice> : <p className="quiet">Reading…</p>;
}

export function BookBuilder(props: Props) {
  const { workbook } = useHost();
  const { positions } = props.form;
  return (
    <>
      <section>
        <h2>Positions{positions && `, in ${addressOf(positions.sheet, positions.area)}`}</h2>
        {!positions && (
          <p className="quiet">
            Open or paste your broker's export of positions as it was downloaded, and select any cell in it. A table of
            your own needs columns headed quantity, type, K and T.
          </p>
        )}
        <ActionButton
          action={async () => props.onChange(await withPositions(props.form, await selectedPositions(workbook)))}
        >
          Use the selected positions
        </ActionButton>
      </section>
      {positions && <FoundBook {...props} positions={positions} />}
    </>
  );
}
