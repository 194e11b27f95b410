import type { NumericInput } from '../inputs';
import { ChoiceField, TextField } from '../ui/fields';
import type { AxisForm } from './form';

const INPUT_CHOICES: Record<NumericInput, string> = {
  S: 'S, the spot',
  K: 'K, the strike',
  r: 'r, the rate',
  sigma: 'sigma, the diffusion volatility',
  lambda: 'lambda, the jumps a year',
  gamma: 'gamma, the mean jump',
  delta: 'delta, the jump volatility',
  T: 'T, the years to expiry',
  q: 'q, the dividend yield',
  n: 'n, the lattice steps',
};

interface Props {
  readonly name: string;
  readonly axis: AxisForm | undefined;
  /** The axis to start from when another input is chosen. */
  readonly suggest: (input: NumericInput, points?: string) => AxisForm;
  readonly onChange: (axis: AxisForm) => void;
  /** Given where the axis can be left out. */
  readonly onRemove?: () => void;
}

export function AxisFields({ name, axis, suggest, onChange, onRemove }: Props) {
  const choices: Record<string, string> = onRemove ? { none: 'None', ...INPUT_CHOICES } : INPUT_CHOICES;
  const choose = (input: string) =>
    input === 'none' ? onRemove?.() : onChange(suggest(input as NumericInput, axis?.points));
  return (
    <div className="fields" role="group" aria-label={name}>
      <ChoiceField label={name} span={6} choices={choices} value={axis?.input ?? 'none'} onChange={choose} />
      {axis && (
        <>
          <TextField label="From" span={2} value={axis.from} onChange={(from) => onChange({ ...axis, from })} />
          <TextField label="To" span={2} value={axis.to} onChange={(to) => onChange({ ...axis, to })} />
          <TextField label="Points" span={2} value={axis.points} onChange={(points) => onChange({ ...axis, points })} />
        </>
      )}
    </div>
  );
}
