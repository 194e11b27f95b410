import { areaName } from '../../../workbook/address';
import { counted } from '../../format';
import { ActionButton } from '../../ui/action-button';
import { ChoiceField, TextField } from '../../ui/fields';
import { Notice } from '../../ui/notice';
import type { Surveyed } from './find-positions';
import { lackedInputs, withPositions, withUnderlying, type BookForm } from './form';

interface Props extends Surveyed {
  readonly form: BookForm;
  readonly onChange: (change: Partial<BookForm>) => void;
}

/** Which of a table's positions make the book, and the size of their contracts. */
export function PositionsSection({ form, table, survey, onChange }: Props) {
  const { fields, part } = form;
  const { underlyings, needsMultiplier } = survey;
  const hasMarket = lackedInputs(survey).length === 0;
  const named = underlyings.map(({ name, positions }) => [name, `${name} (${positions})`] as const);
  const choices = { ...((hasMarket || fields.underlying === '') && { '': 'All' }), ...Object.fromEntries(named) };
  const asksMultiplier = needsMultiplier || fields.multiplier !== '' || !hasMarket;
  if (underlyings.length === 0 && !asksMultiplier) return null;
  return (
    <section>
      {part && (
        <>
          <Notice intent="note">
            The table goes on past the selection, which has{' '}
            {counted(part.survey.positions.length, 'position', 'positions')}. All of it is read.
          </Notice>
          <ActionButton action={async () => onChange(await withPositions(form, part))}>
            Use only {areaName(part.table.area)}
          </ActionButton>
        </>
      )}
      <div className="fields">
        {underlyings.length > 0 && (
          <ChoiceField<string>
            label="underlying"
            span={3}
            choices={choices}
            value={fields.underlying}
            onChange={(underlying) => void withUnderlying(form, table, underlying).then(onChange)}
          />
        )}
        {asksMultiplier && (
          <TextField
            label="multiplier"
            span={3}
            hint="Shares for each contract, where its row does not say"
            value={fields.multiplier}
            onChange={(multiplier) => onChange({ fields: { ...fields, multiplier } })}
          />
        )}
      </div>
    </section>
  );
}
