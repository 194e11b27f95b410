import { sourceOf } from '../source';
import type { Subject } from '../subject/subject';
import { ChoiceField } from '../ui/fields';
import { BookBuilder } from './book/book-builder';
import { ContractBuilder } from './contract/contract-builder';
import type { GridBuilder } from './use-grid-builder';

const SUBJECTS = { contract: 'One option', book: 'A book of positions' };

export function GridView({ subject, builder }: { subject: Subject; builder: GridBuilder }) {
  const { of, contract, book } = builder.forms;
  return (
    <>
      <div className="fields">
        <ChoiceField label="Grid of" span={6} choices={SUBJECTS} value={of} onChange={builder.show} />
      </div>
      {of === 'book' ? (
        <BookBuilder form={book} offeredFit={builder.offeredFit} onChange={builder.editBook} />
      ) : (
        <ContractBuilder form={contract} source={sourceOf(subject)} onChange={builder.editContract} />
      )}
    </>
  );
}
