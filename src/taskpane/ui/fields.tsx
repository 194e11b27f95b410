import { Input, Label, Select, Textarea } from '@fluentui/react-components';
import { useId, type ReactNode } from 'react';

interface FieldProps<Value> {
  readonly label: string;
  /** Of the six columns of a `fields` element. */
  readonly span: number;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

function Labelled({ label, span, control }: { label: string; span: number; control: (id: string) => ReactNode }) {
  const id = useId();
  return (
    <div style={{ gridColumn: `span ${span}` }}>
      <Label htmlFor={id} size="small">
        {label}
      </Label>
      {control(id)}
    </div>
  );
}

export function TextField(props: FieldProps<string> & { hint?: string; placeholder?: string; disabled?: boolean }) {
  const { label, span, onChange, hint, ...input } = props;
  const control = (id: string) => (
    <Input id={id} title={hint} autoComplete="off" {...input} onChange={(_, { value }) => onChange(value)} />
  );
  return <Labelled label={label} span={span} control={control} />;
}

/** It grows with its text up to this many lines, and then scrolls. */
const MOST_LINES = 8;

export function LinesField({ label, span, onChange, ...input }: FieldProps<string> & { placeholder?: string }) {
  const rows = Math.min(Math.max(input.value.split('\n').length, 2), MOST_LINES);
  const control = (id: string) => (
    <Textarea
      id={id}
      size="small"
      rows={rows}
      spellCheck={false}
      {...input}
      onChange={(_, { value }) => onChange(value)}
    />
  );
  return <Labelled label={label} span={span} control={control} />;
}

export function ChoiceField<Value extends string>(
  props: FieldProps<Value> & { choices: Partial<Record<Value, string>> },
) {
  const { label, span, value, onChange, choices } = props;
  const control = (id: string) => (
    <Select id={id} value={value} onChange={(_, data) => onChange(data.value as Value)}>
      {Object.entries<string | undefined>(choices).map(([choice, name]) => (
        <option key={choice} value={choice}>
          {name}
        </option>
      ))}
    </Select>
  );
  return <Labelled label={label} span={span} control={control} />;
}
