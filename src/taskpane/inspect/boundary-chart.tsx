import type { BoundaryPoint } from '../../pricing/exercise-boundary';
import type { Contract } from '../../pricing/model/contract';
import { DAYS_PER_YEAR, type TimeOptions } from '../../tasks/validation/dates';
import { figure } from '../format';
import { Chart } from '../ui/chart';
import type { Plot } from '../ui/chart-options';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import { entriesOf, whenText } from './schedule-details';

const POINTS = 51;

interface Props {
  readonly contract: Contract;
  readonly times: TimeOptions;
}

function exerciseSpots({ type }: Contract, critical: number, second: number | null): string {
  if (second === null) return `of ${figure(critical)} or ${type === 'put' ? 'less' : 'more'}`;
  const [low, high] = [critical, second].sort((first, other) => first - other).map(figure);
  return `between ${low} and ${high}`;
}

/** When exercise can first pay, and at what spots. `points` run from today to expiry. */
function advice({ contract, times: { today, zone } }: Props, points: readonly BoundaryPoint[]): string {
  const index = points.findIndex(({ critical }) => critical !== null);
  if (index < 0 || index === points.length - 1) return 'No spot makes exercise worthwhile before expiry.';
  const { critical, second, timeToExpiry } = points[index];
  const spots = exerciseSpots(contract, critical!, second);
  if (index === 0) return `Today, exercise at a spot ${spots}.`;
  // An ex-date has a row just before its dividend, and may have a second one just after it.
  const exDate = contract.schedule?.events.find(
    ({ time, dividend, dividendShare }) => contract.expiry - time === timeToExpiry && dividend + dividendShare > 0,
  );
  const when =
    exDate && points[index - 1].timeToExpiry > timeToExpiry
      ? `just before the dividend ${today === undefined ? 'in' : 'on'} ${whenText(exDate.time, today, zone)}`
      : `in about ${Math.ceil((contract.expiry - timeToExpiry) * DAYS_PER_YEAR)} days`;
  return `Today no spot makes exercise worthwhile. It first pays ${when}, at a spot ${spots}.`;
}

/** With a schedule, time runs forwards, as its dates do. */
function plotOf(
  { contract: { schedule, expiry }, times: { today } }: Props,
  fromToday: readonly BoundaryPoint[],
): Plot {
  const points = schedule ? fromToday : [...fromToday].reverse();
  const series = [
    { label: 'Critical spot', values: points.map(({ critical }) => critical) },
    { label: 'Second boundary', values: points.map(({ second }) => second) },
  ].filter(({ values }) => values.some((value) => value !== null));
  if (!schedule) return { xTitle: 'years to expiry', x: points.map(({ timeToExpiry }) => timeToExpiry), series };
  const place = (years: number) => (today === undefined ? years : today + years * DAYS_PER_YEAR);
  return {
    ...(today === undefined ? { xTitle: 'years from today' } : { xTitle: 'date', xUnit: 'date' }),
    x: points.map(({ timeToExpiry }) => place(expiry - timeToExpiry)),
    series,
    marks: schedule.events.map((event) => ({
      x: place(event.time),
      label: [...new Set(entriesOf(event).map(({ kind }) => kind[0].toUpperCase()))].join('+'),
    })),
  };
}

function Boundary({ points, ...props }: Props & { points: readonly BoundaryPoint[] }) {
  const fromToday = [...points].reverse();
  const plot = plotOf(props, fromToday);
  if (plot.series.length === 0) return <p className="quiet">{advice(props, fromToday)}</p>;
  const key = plot.marks?.length ? ' D marks a dividend and E earnings. In a gap, holding is always better.' : '';
  return <Chart description={`The model's critical spot.${key} ${advice(props, fromToday)}`} plot={plot} />;
}

export function BoundaryChart(props: Props) {
  // The boundary does not depend on the spot, so all the spots of a grid share one task.
  const atTheMoney = { ...props.contract, spot: props.contract.strike };
  const [outcome] = useOutcomes<'boundary'>([{ kind: 'boundary', contract: atTheMoney, points: POINTS }]);
  const points = answerOf(outcome);
  return (
    <section>
      <h3>Exercise boundary</h3>
      {points && <Boundary {...props} points={points} />}
      {/* Having no boundary, as a call without dividends has none, is no fault. */}
      {outcome?.status === 'refused' ? <p className="quiet">{outcome.message}</p> : <Unanswered outcome={outcome} />}
    </section>
  );
}
