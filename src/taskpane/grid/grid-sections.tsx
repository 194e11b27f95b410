import type { ReactNode } from 'react';
import { Refusal } from '../../pricing/refusal';
import { ChoiceField } from '../ui/fields';
import { InsertButton } from '../ui/insert-button';
import { Notice } from '../ui/notice';
import { AxisFields, type AxisChoices } from './axis-fields';
import { gridDesign } from './design';
import type { GridForm } from './form';
import { GridPreview } from './grid-preview';
import type { GridSpecification } from './specification';

const DESTINATIONS = { 'new sheet': 'A new sheet', selection: 'Empty cells, from the selected one' };

interface Props<Input extends string, Output extends string> extends AxisChoices<Input> {
  readonly form: GridForm<Input, Output>;
  /** What the form describes, or what is wrong with it. */
  readonly grid: GridSpecification | Refusal;
  readonly outputs: Partial<Record<Output, string>>;
  readonly onChange: (change: Partial<Omit<GridForm<Input, Output>, 'fields'>>) => void;
  /** More to preview, under the grid. */
  readonly children?: ReactNode;
}

/** The part of the builder that is the same for any subject: the axes, the preview and the button. */
export function GridSections<Input extends string, Output extends string>(props: Props<Input, Output>) {
  const { form, grid, outputs, onChange, children, ...choices } = props;
  const { output, destination } = form;
  return (
    <>
      <section>
        <h2>What varies</h2>
        <AxisFields name="Rows" axis={form.rows} {...choices} onChange={(rows) => onChange({ rows })} />
        <AxisFields
          name="Columns"
          axis={form.columns}
          {...choices}
          onChange={(columns) => onChange({ columns })}
          onRemove={() => onChange({ columns: undefined })}
        />
      </section>
      <section aria-label="Preview">
        <h2>Preview</h2>
        <div className="fields">
          <ChoiceField
            label="Output"
            span={6}
            choices={outputs}
            value={output}
            onChange={(output) => onChange({ output })}
          />
        </div>
        {!(grid instanceof Refusal) && <GridPreview specification={grid} />}
      </section>
      {children}
      <section className="foot">
        {grid instanceof Refusal && (
          <Notice intent="error" announce>
            {grid.message}
          </Notice>
        )}
        <div className="fields">
          <ChoiceField
            label="Write to"
            span={6}
            choices={DESTINATIONS}
            value={destination}
            onChange={(destination) => onChange({ destination })}
          />
        </div>
        <InsertButton primary design={grid instanceof Refusal ? undefined : gridDesign(grid)} destination={destination}>
          Insert grid
        </InsertButton>
      </section>
    </>
  );
}
