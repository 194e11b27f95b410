import { Button } from '@fluentui/react-components';
import { useMemo } from 'react';
import { PARAMETERS } from '../../../functions/catalog';
import { useHost } from '../../host';
import { NUMERIC_INPUTS, type InputName, type NumericInput } from '../../inputs';
import type { Source } from '../../source';
import { ChoiceField, TextField } from '../../ui/fields';
import { STYLES } from '../form';
import { GridSections } from '../grid-sections';
import { SharedSection } from '../shared-section';
import { CONTRACT_OUTPUTS } from '../specification';
import { contractForm, type ContractFields, type ContractForm } from './form';
import { readContractForm } from './read-form';
import { axisUnder, hasRowsFor, suggestedAxis } from './suggested-axis';

const TYPES: Record<string, string> = { put: 'Put', call: 'Call' };

const INPUT_CHOICES: Record<NumericInput, string> = {
  S: 'S, the spot',
  K: 'K, the strike',
  r: 'r, the rate',
  sigma: 'sigma, the diffusion volatility',
  lambda: 'lambda, the jumps a year',
  gamma: 'gamma, the mean jump',
  delta: 'delta, the jump volatility',
  T: 'T, the expiry',
  q: 'q, the dividend yield',
  n: 'n, the lattice steps',
};

interface Props {
  readonly form: ContractForm;
  readonly source: Source | undefined;
  readonly onChange: (form: ContractForm) => void;
}

function shiftNote(input: NumericInput, fields: ContractFields): string {
  const note = `The schedule has rows for ${input}, so these are added to each of them.`;
  return input === 'sigma' && hasRowsFor('lambda', fields)
    ? `${note} That moves the diffusion alone: its jumps carry much of the market's volatility, and stay as they are.`
    : note;
}

export function ContractBuilder({ form, source, onChange }: Props) {
  const { addIn } = useHost();
  const grid = useMemo(() => readContractForm(addIn, form), [addIn, form]);
  const { rows, columns } = form;

  function editFields(change: Partial<ContractFields>) {
    const fields = { ...form.fields, ...change };
    onChange({ ...form, fields, rows: axisUnder(fields, rows), columns: columns && axisUnder(fields, columns) });
  }
  const bind = (name: InputName) => ({
    label: name,
    value: form.fields[name],
    onChange: (value: string) => editFields({ [name]: value }),
  });
  const numberField = (name: NumericInput, span: number) => {
    const locked = (name === rows.input || name === columns?.input) && { value: 'varies', disabled: true };
    return <TextField key={name} span={span} hint={PARAMETERS[name]} {...bind(name)} {...locked} />;
  };

  return (
    <>
      <section>
        <h2>Contract{form.source && `, from ${form.source}`}</h2>
        <div className="fields">
          <ChoiceField span={3} choices={TYPES} {...bind('type')} />
          <ChoiceField<string> span={3} choices={STYLES} {...bind('style')} />
          {NUMERIC_INPUTS.filter((name) => name !== 'T').map((name) => numberField(name, 2))}
          {numberField('T', 6)}
        </div>
        <Button
          disabledFocusable={!source}
          onClick={() => source && onChange(contractForm(source.inputs, source.address))}
        >
          Start again from {source?.address ?? 'a selected formula'}
        </Button>
      </section>
      <SharedSection fields={form.fields} onChange={editFields} />
      <GridSections
        form={form}
        grid={grid}
        inputs={INPUT_CHOICES}
        outputs={CONTRACT_OUTPUTS}
        suggest={(input, points) => suggestedAxis(input, form.fields, points)}
        shiftNote={({ input }) => shiftNote(input, form.fields)}
        onChange={(change) => onChange({ ...form, ...change })}
      />
    </>
  );
}
