import type { Contract } from '../../pricing/model/contract';
import { fromMeanLogJump, type MeanConvention } from '../../pricing/model/mean-convention';
import type { DatedEvent, JumpKind, Schedule } from '../../pricing/model/schedule';
import { SAME_TIME } from '../../pricing/model/schedule-events';
import { CURVE_KINDS, EVENT_KINDS, isEventKind, KINDS, type ScheduleKind } from '../../pricing/model/schedule-kinds';
import { show } from '../../pricing/refusal';
import { DAYS_PER_YEAR, showTime } from '../../tasks/validation/dates';
import { checkConvention, type MarketOptions } from '../../tasks/validation/market';
import { isExerciseToday, timedRow } from '../../tasks/validation/schedule-rows';
import { SECONDS_PER_DAY } from '../../tasks/validation/serials';
import { secondsAhead, type Zone } from '../../tasks/validation/zones';
import { count, percent } from '../format';
import { timeOptionsOf, type SharedInputs } from '../inputs';
import { Table } from '../ui/table';

interface Entry {
  readonly time: number;
  readonly kind: ScheduleKind;
  readonly value: string;
}

/** Daily exercise dates would push everything else out of sight. */
const MOST_ROWS = 24;

function valueText(kind: ScheduleKind, value: number): string {
  switch (KINDS[kind].unit) {
    case 'cash':
      return show(value, 6);
    case 'fraction':
      return percent(value, 2);
    case 'frequency':
      return `${show(value, 3)} a year`;
    case 'none':
      return '';
  }
}

function jumpText({ jumpIntensity, meanLogJump, jumpVolatility }: JumpKind, convention: MeanConvention): string {
  const gamma = fromMeanLogJump(convention, meanLogJump, jumpVolatility);
  return `${valueText('jumps', jumpIntensity)}, ${percent(gamma, 1)} ± ${percent(jumpVolatility, 1)}`;
}

/** What happens on a date, in the order that it happens. */
export function entriesOf(event: DatedEvent): Entry[] {
  return EVENT_KINDS.flatMap((kind) => {
    const value = Number(event[KINDS[kind].field]);
    return value ? [{ time: event.time, kind, value: valueText(kind, value) }] : [];
  });
}

function allEntries(schedule: Schedule, convention: MeanConvention): Entry[] {
  const today: Entry[] = schedule.exerciseToday ? [{ time: 0, kind: 'exercise', value: '' }] : [];
  const quotes = CURVE_KINDS.flatMap((kind): Entry[] =>
    kind === 'jumps'
      ? (schedule.jumps ?? []).flatMap(({ time, kinds }) =>
          kinds.map((own) => ({ time, kind, value: jumpText(own, convention) })),
        )
      : (schedule[KINDS[kind].field] ?? []).map(({ time, value }) => ({ time, kind, value: valueText(kind, value) })),
  );
  return [...today, ...schedule.events.flatMap(entriesOf), ...quotes].sort((one, other) => one.time - other.time);
}

/** A time from today as a date on the clocks of `zone`, or without `today` as years. */
export function whenText(years: number, today?: number, zone?: Zone): string {
  if (today === undefined) return `${show(years, 4)} years`;
  const elapsed = today + years * DAYS_PER_YEAR;
  const clocksGained = zone ? secondsAhead(zone, elapsed) - secondsAhead(zone, today) : 0;
  return showTime(elapsed + clocksGained / SECONDS_PER_DAY);
}

/** A date that the user expects to count, and that does not, is most often a day off. */
function leftOut({ expiry }: Contract, { schedule = [] }: SharedInputs, options: MarketOptions): string {
  const rows = schedule.map((row, index) => timedRow(row, index + 1, options));
  const past = rows.filter((row) => row.time <= 0 && !isExerciseToday(row, options)).length;
  const late = rows.filter(({ time, kind }) => time >= expiry + SAME_TIME && isEventKind(kind)).length;
  const parts = [past && `${count(past)} at or before today`, late && `${count(late)} after expiry`].filter(Boolean);
  return parts.length > 0 ? `Rows that are ignored: ${parts.join(', and ')}.` : '';
}

/** The rows of the formula's schedule that the price has taken in. */
export function ScheduleDetails({ contract, inputs }: { contract: Contract; inputs: SharedInputs }) {
  if (!inputs.schedule) return null;
  const options: MarketOptions = timeOptionsOf(inputs);
  const entries = contract.schedule ? allEntries(contract.schedule, checkConvention(options)) : [];
  const rows = entries
    .slice(0, MOST_ROWS)
    .map(({ time, kind, value }) => [
      whenText(time, options.today, options.zone),
      show(time * DAYS_PER_YEAR, 4),
      kind,
      value,
    ]);
  const notes = [
    entries.length === 0 && 'The schedule has no event for this option, and no curve that changes before its expiry.',
    entries.length > MOST_ROWS && `These are the first ${MOST_ROWS} of ${count(entries.length)}.`,
    contract.schedule?.jumps && 'Jumps are lambda, gamma ± delta. They hold until their date, and the last for ever.',
    leftOut(contract, inputs, options),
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
