import { useState } from 'react';
import { useHost } from '../host';
import { STARTING_INPUTS, type GridStart } from '../inputs';
import { sourceOf } from '../source';
import type { Subject } from '../subject/subject';
import { selectedBook, selectedPositions } from './book/find-positions';
import { STARTING_BOOK_FORM, type BookForm } from './book/form';
import { contractForm, type ContractForm } from './contract/form';

export interface Forms {
  /** The form on show. */
  readonly of: 'contract' | 'book';
  readonly contract: ContractForm;
  readonly book: BookForm;
}

export interface GridBuilder {
  readonly forms: Forms;
  readonly show: (of: Forms['of']) => void;
  readonly editContract: (form: ContractForm) => void;
  readonly editBook: (form: BookForm) => void;
  /** Turns to what is selected: a formula, or a table of positions. A form that the user has changed is kept. */
  readonly followSelection: () => void;
  readonly startFrom: (start: GridStart) => void;
}

type State = Forms & { readonly contractEdited?: boolean; readonly bookEdited?: boolean };

const placeOf = ({ positions }: Partial<BookForm>) => JSON.stringify([positions?.sheet, positions?.area]);

/** The grid builder's two forms, which outlive its view. */
export function useGridBuilder(subject: Subject): GridBuilder {
  const { workbook } = useHost();
  const [forms, setForms] = useState<State>(() => ({
    of: 'contract',
    contract: contractForm(STARTING_INPUTS),
    book: STARTING_BOOK_FORM,
  }));
  const update = (change: Partial<State>) => setForms((state) => ({ ...state, ...change }));

  async function followBook() {
    const found = (await selectedBook(workbook, subject)) ?? { positions: await selectedPositions(workbook) };
    setForms((state) => {
      const kept = state.bookEdited && placeOf(state.book) === placeOf(found);
      return { ...state, of: 'book', book: kept ? state.book : { ...state.book, ...found } };
    });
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
    followSelection,
    show: (of) => update({ of }),
    editContract: (contract) => update({ contract, contractEdited: true }),
    editBook: (book) => update({ book, bookEdited: true }),
    startFrom: ({ inputs, source }) =>
      update({ of: 'contract', contract: contractForm(inputs, source), contractEdited: true }),
  };
}
