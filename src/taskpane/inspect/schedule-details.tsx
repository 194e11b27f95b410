import type { Contract } from '../../pricing/model/contract';
import type { DatedEvent, Schedule } from '../../pricing/model/schedule';
import { show } from '../../pricing/refusal';
import { DAYS_PER_YEAR, showTime, yearsTo } from '../../tasks/validation/dates';
import type { ScheduleKind } from '../../tasks/validation/inputs';
import { count, percent } from '../format';
import { CURVE_OF, type SharedInputs } from '../inputs';
import { Table } from '../ui/table';

interface Entry {
  readonly time: number;
  readonly kind: ScheduleKind;
  readonly value: string;
}

/** Daily exercise dates would push everything else out of sight. */
const MOST_ROWS = 24;

const CURVE_KINDS = { r: 'rate', q: 'yield', sigma: 'sigma' } as const;

/** What happens on a date, in the order that it happens. */
export function entriesOf({ time, dividend, dividendShare, earnings, exercise }: DatedEvent): Entry[] {
  const entry = (kind: ScheduleKind, value: string): Entry[] => [{ time, kind, value }];
  return [
    ...(dividendShare ? entry('dividend%', percent(dividendShare, 2)) : []),
    ...(dividend ? entry('dividend', show(dividend, 6)) : []),
    ...(earnings ? entry('earnings', percent(earnings, 2)) : []),
    ...(exercise ? entry('exercise', '') : []),
  ];
}

function allEntries(schedule: Schedule): Entry[] {
  const quotes = (['r', 'q', 'sigma'] as const).flatMap((input) =>
    (schedule[CURVE_OF[input]] ?? []).map(({ time, value }) => ({
      time,
      kind: CURVE_KINDS[input],
      value: percent(value, 2),
    })),
  );
  return [...schedule.events.flatMap(entriesOf), ...quotes].sort((one, other) => one.time - other.time);
}

/** A time from today as a date, or without `today` as years. */
export const whenText = (years: number, today?: number): string =>
  today === undefined ? `${show(years, 4)} years` : showTime(today + years * DAYS_PER_YEAR);

/** A date that the user expects to count, and that does not, is most often a day off. */
function leftOut({ expiry }: Contract, { schedule = [], today }: SharedInputs): string {
  const times = schedule.map(({ when, kind }) => ({ time: yearsTo('when', when, { today }), kind }));
  const isQuote = (kind?: ScheduleKind) => Object.values<unknown>(CURVE_KINDS).includes(kind);
  const past = times.filter(({ time }) => time <= 0).length;
  const late = times.filter(({ time, kind }) => time > expiry + Number.EPSILON && !isQuote(kind)).length;
  const parts = [past && `${count(past)} at or before today`, late && `${count(late)} after expiry`].filter(Boolean);
  return parts.length > 0 ? `Rows that are ignored: ${parts.join(', and ')}.` : '';
}

/** The rows of the formula's schedule that the price has taken in. */
export function ScheduleDetails({ contract, inputs }: { contract: Contract; inputs: SharedInputs }) {
  if (!inputs.schedule) return null;
  const entries = contract.schedule ? allEntries(contract.schedule) : [];
  const rows = entries
    .slice(0, MOST_ROWS)
    .map(({ time, kind, value }) => [whenText(time, inputs.today), show(time * DAYS_PER_YEAR, 4), kind, value]);
  const notes = [
    entries.length === 0 && 'The schedule has no event for this option, and no curve that changes before its expiry.',
    entries.length > MOST_ROWS && `These are the first ${MOST_ROWS} of ${count(entries.length)}.`,
    leftOut(contract, inputs),
  ].filter(Boolean);
  return (
    <section>
      <h3>Dates that count</h3>
      {rows.length > 0 && (
        <Table label="Dates that count" headings={['When', 'In days', 'Kind', 'Value']} rows={rows} />
      )}
      {notes.length > 0 && <p className="quiet">{notes.join(' ')}</p>}
    </section>
  );
}
