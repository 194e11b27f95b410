import { Button } from '@fluentui/react-components';
import { useMemo, useState } from 'react';
import { Refusal } from '../../pricing/refusal';
import { useHost } from '../host';
import { inputsOf, STARTING_INPUTS, type NumericInput } from '../inputs';
import { sourceOf, type Subject } from '../subject/subject';
import { ChoiceField } from '../ui/fields';
import { InsertButton } from '../ui/insert-button';
import { Notice } from '../ui/notice';
import { AxisFields } from './axis-fields';
import { ContractFields } from './contract-fields';
import { gridDesign } from './design';
import { formFrom, suggestedAxis, type GridForm } from './form';
import { GridPreview } from './grid-preview';
import { OUTPUTS } from './specification';
import { readFields, readForm } from './read-form';

const DESTINATIONS = { 'new sheet': 'A new sheet', selection: 'Empty cells, from the selected one' };

interface Props {
  readonly subject: Subject;
  /** The form, once the user has changed it. Until then it starts from the subject each time the view opens. */
  readonly edited: GridForm | undefined;
  readonly onEdit: (form: GridForm) => void;
}

export function GridView({ subject, edited, onEdit }: Props) {
  const { addIn } = useHost();
  const source = sourceOf(subject);
  const fromSubject = () => formFrom(source ? inputsOf(source.pricing) : STARTING_INPUTS, source?.address);
  const [opening] = useState(fromSubject);
  const form = edited ?? opening;
  const specification = useMemo(() => readForm(addIn, form), [addIn, form]);
  const edit = (change: Partial<GridForm>) => onEdit({ ...form, ...change });

  function suggest(input: NumericInput, points = '11') {
    const inputs = readFields(addIn, form.fields);
    return suggestedAxis(input, Number((inputs instanceof Refusal ? STARTING_INPUTS : inputs)[input]), points);
  }

  return (
    <>
      <section>
        <h2>Contract{form.source && `, from ${form.source}`}</h2>
        <ContractFields form={form} onChange={(fields) => edit({ fields })} />
        <Button disabledFocusable={!source} onClick={() => onEdit(fromSubject())}>
          Start again from {source?.address ?? 'a selected formula'}
        </Button>
      </section>
      <section>
        <h2>What varies</h2>
        <AxisFields name="Rows" axis={form.rows} suggest={suggest} onChange={(rows) => edit({ rows })} />
        <AxisFields
          name="Columns"
          axis={form.columns}
          suggest={suggest}
          onChange={(columns) => edit({ columns })}
          onRemove={() => edit({ columns: undefined })}
        />
      </section>
      <section aria-label="Preview">
        <h2>Preview</h2>
        <div className="fields">
          <ChoiceField
            label="Output"
            span={6}
            choices={OUTPUTS}
            value={form.output}
            onChange={(output) => edit({ output })}
          />
        </div>
        {!(specification instanceof Refusal) && <GridPreview specification={specification} />}
      </section>
      <section className="foot">
        {specification instanceof Refusal && (
          <Notice intent="error" announce>
            {specification.message}
          </Notice>
        )}
        <div className="fields">
          <ChoiceField
            label="Write to"
            span={6}
            choices={DESTINATIONS}
            value={form.destination}
            onChange={(destination) => edit({ destination })}
          />
        </div>
        <InsertButton
          primary
          design={specification instanceof Refusal ? undefined : gridDesign(specification)}
          destination={form.destination}
        >
          Insert grid
        </InsertButton>
      </section>
    </>
  );
}
