import { ChoiceField, TextField } from '../ui/fields';
import type { AxisForm } from './form';

/** What an axis can vary. */
export interface AxisChoices<Input extends string> {
  readonly inputs: Record<Input, string>;
  /** The axis to start from when another input is chosen. */
  readonly suggest: (input: Input, points: string) => AxisForm<Input>;
  /** Says what a shift does. */
  readonly shiftNote?: (axis: AxisForm<Input>) => string;
}

interface Props<Input extends string> extends AxisChoices<Input> {
  readonly name: string;
  readonly axis: AxisForm<Input> | undefined;
  readonly onChange: (axis: AxisForm<Input>) => void;
  /** Given where the axis can be left out. */
  readonly onRemove?: () => void;
}

const USUAL_POINTS = '11';
/** A longer end, such as a date, does not fit in a third of the pane. */
const MOST_CHARACTERS = 8;

export function AxisFields<Input extends string>(props: Props<Input>) {
  const { name, axis, inputs, suggest, shiftNote, onChange, onRemove } = props;
  const choices: Record<string, string> = onRemove ? { none: 'None', ...inputs } : inputs;
  const choose = (input: string) =>
    input === 'none' ? onRemove?.() : onChange(suggest(input as Input, axis?.points ?? USUAL_POINTS));
  const span = axis && Math.max(axis.from.length, axis.to.length) > MOST_CHARACTERS ? 3 : 2;
  return (
    <div className="fields" role="group" aria-label={name}>
      <ChoiceField<string> label={name} span={6} choices={choices} value={axis?.input ?? 'none'} onChange={choose} />
      {axis && (
        <>
          <TextField label="From" span={span} value={axis.from} onChange={(from) => onChange({ ...axis, from })} />
          <TextField label="To" span={span} value={axis.to} onChange={(to) => onChange({ ...axis, to })} />
          <TextField label="Points" span={2} value={axis.points} onChange={(points) => onChange({ ...axis, points })} />
          {axis.shift && shiftNote && <p className="quiet">{shiftNote(axis)}</p>}
        </>
      )}
    </div>
  );
}
