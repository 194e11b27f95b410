import { useCallback, useState } from 'react';
import { useHost } from '../host';
import { STARTING_INPUTS, type GridStart } from '../inputs';
import { sourceOf } from '../source';
import type { Subject } from '../subject/subject';
import { selectedBook, selectedPositions } from './book/find-positions';
import { fieldsOfBook, hasTable, STARTING_BOOK_FORM, withPositions, type BookForm } from './book/form';
import type { OfferedFit } from './book/use-fits';
import { contractForm, type ContractForm } from './contract/form';

export interface Forms {
  /** The form on show. */
  readonly of: 'contract' | 'book';
  readonly contract: ContractForm;
  readonly book: BookForm;
}

export interface GridBuilder {
  readonly forms: Forms;
  readonly offeredFit: OfferedFit | undefined;
  readonly show: (of: Forms['of']) => void;
  readonly editContract: (form: ContractForm) => void;
  readonly editBook: (change: Partial<BookForm>) => void;
  /** Turns to what is selected: a formula, or a table of positions. A form that the user has changed is kept. */
  readonly followSelection: () => void;
  readonly startFrom: (start: GridStart) => void;
  /** Takes the Fit view's latest fit, as a market for a book. */
  readonly offerFit: (fit: OfferedFit | undefined) => void;
}

type State = Forms & { readonly contractEdited?: boolean; readonly bookEdited?: boolean };

/** The grid builder's two forms, which outlive its view. */
export function useGridBuilder(subject: Subject): GridBuilder {
  const { workbook } = useHost();
  const [offeredFit, offerFit] = useState<OfferedFit>();
  const [forms, setForms] = useState<State>(() => ({
    of: 'contract',
    contract: contractForm(STARTING_INPUTS),
    book: STARTING_BOOK_FORM,
  }));
  const update = (change: Partial<State>) => setForms((state) => ({ ...state, ...change }));
  const editBook = useCallback(
    (change: Partial<BookForm>) =>
      setForms((state) => ({ ...state, book: { ...state.book, ...change }, bookEdited: true })),
    [],
  );

  async function followBook() {
    const formula = await selectedBook(workbook, subject);
    const whole = formula ?? (await selectedPositions(workbook));
    // A part that the user has chosen alone stays chosen.
    const found = whole.part && !forms.book.part && hasTable(forms.book, whole.part.table) ? whole.part : whole;
    const kept = forms.bookEdited && hasTable(forms.book, found.table);
    const change =
      formula && !kept
        ? { positions: formula.table, part: undefined, fields: fieldsOfBook(formula.task), fit: undefined }
        : await withPositions(forms.book, found);
    setForms((state) => ({ ...state, of: 'book', book: { ...state.book, ...change }, bookEdited: kept }));
  }

  function followSelection() {
    const source = sourceOf(subject);
    if (source && !forms.contractEdited) update({ contract: contractForm(source.inputs, source.address) });
    if (source && subject.state === 'evaluated' && subject.selection) update({ of: 'contract' });
    // Most selections are no book, which is no fault.
    else followBook().catch(() => undefined);
  }

  return {
    forms,
    offeredFit,
    offerFit,
    followSelection,
    editBook,
    show: (of) => update({ of }),
    editContract: (contract) => update({ contract, contractEdited: true }),
    startFrom: ({ inputs, source }) =>
      update({ of: 'contract', contract: contractForm(inputs, source), contractEdited: true }),
  };
}
