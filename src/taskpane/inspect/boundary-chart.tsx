import type { Contract } from '../../pricing/model/contract';
import type { BoundaryPoint } from '../../pricing/converged/boundary';
import { figure } from '../format';
import { Chart } from '../ui/chart';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';

const POINTS = 51;

function adviceToday({ type }: Contract, { critical, second }: BoundaryPoint): string {
  if (critical === null) return 'Today no spot makes exercise worthwhile.';
  if (second === null)
    return `Today, exercise at a spot of ${figure(critical)} or ${type === 'put' ? 'less' : 'more'}.`;
  const [low, high] = [critical, second].sort((first, other) => first - other).map(figure);
  return `Today, exercise at a spot between ${low} and ${high}.`;
}

function Boundary({ contract, points }: { contract: Contract; points: readonly BoundaryPoint[] }) {
  const series = [
    { label: 'Critical spot', values: points.map(({ critical }) => critical) },
    { label: 'Second boundary', values: points.map(({ second }) => second) },
  ];
  return (
    <Chart
      description={`The model's critical spot. ${adviceToday(contract, points[points.length - 1])}`}
      plot={{
        xTitle: 'years to expiry',
        x: points.map(({ timeToExpiry }) => timeToExpiry),
        series: series.filter(({ values }) => values.some((value) => value !== null)),
      }}
    />
  );
}

export function BoundaryChart({ contract }: { contract: Contract }) {
  // The boundary does not depend on the spot, so all the spots of a grid share one task.
  const atTheMoney = { ...contract, spot: contract.strike };
  const [outcome] = useOutcomes<'boundary'>([{ kind: 'boundary', contract: atTheMoney, points: POINTS }]);
  const points = answerOf(outcome);
  return (
    <section>
      <h3>Exercise boundary</h3>
      {points && <Boundary contract={contract} points={points} />}
      {/* Having no boundary, as a call without dividends has none, is no fault. */}
      {outcome?.status === 'refused' ? <p className="quiet">{outcome.message}</p> : <Unanswered outcome={outcome} />}
    </section>
  );
}
