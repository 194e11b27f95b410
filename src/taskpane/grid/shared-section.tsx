import { useState } from 'react';
import { TextField } from '../ui/fields';
import { ScheduleField } from '../ui/schedule-field';
import type { SharedFields } from './form';

interface Props {
  readonly fields: SharedFields;
  readonly onChange: (change: Partial<SharedFields>) => void;
}

/** A longer schedule, such as a fit's, would push the rest of the form out of sight. */
const MOST_UNFOLDED_LINES = 8;

/** Today, the options and the schedule. Most grids need none of them, so they are folded away while all are blank. */
export function SharedSection({ fields: { today, options, schedule }, onChange }: Props) {
  const lines = schedule.trim().split('\n').length;
  const isLong = lines > MOST_UNFOLDED_LINES;
  const filled = `${today}${options}${schedule}` !== '';
  const [open, setOpen] = useState(filled && !isLong);
  const [wasFilled, setWasFilled] = useState(filled);
  if (filled !== wasFilled) {
    setWasFilled(filled);
    setOpen(open || !isLong);
  }
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Today, schedule{isLong && ` (${lines} rows)`} and options</summary>
      <section>
        <div className="fields">
          <TextField
            label="today"
            span={3}
            placeholder="yyyy-mm-dd"
            value={today}
            onChange={(text) => onChange({ today: text })}
          />
          <TextField
            label="options"
            span={3}
            placeholder="such as mean=log"
            value={options}
            onChange={(text) => onChange({ options: text })}
          />
        </div>
        <ScheduleField value={schedule} onChange={(text) => onChange({ schedule: text })} />
      </section>
    </details>
  );
}
