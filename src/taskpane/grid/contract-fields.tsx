import { PARAMETERS } from '../../functions/catalog';
import { NUMERIC_INPUTS } from '../inputs';
import { ChoiceField, TextField } from '../ui/fields';
import type { Fields, GridForm } from './form';

const TYPES: Record<string, string> = { put: 'Put', call: 'Call' };
const STYLES: Record<string, string> = { european: 'European', american: 'American' };

export function ContractFields({ form, onChange }: { form: GridForm; onChange: (fields: Fields) => void }) {
  const { fields, rows, columns } = form;
  const bind = (name: keyof Fields) => ({
    label: name,
    value: fields[name],
    onChange: (value: string) => onChange({ ...fields, [name]: value }),
  });
  return (
    <div className="fields">
      <ChoiceField span={3} choices={TYPES} {...bind('type')} />
      <ChoiceField span={3} choices={STYLES} {...bind('style')} />
      {NUMERIC_INPUTS.map((name) => {
        const varied = name === rows.input || name === columns?.input;
        const locked = varied && { value: 'varies', disabled: true };
        return <TextField key={name} span={2} hint={PARAMETERS[name]} {...bind(name)} {...locked} />;
      })}
      <TextField span={4} placeholder="such as mean=log" {...bind('options')} />
    </div>
  );
}
