import type { Pricing, Task } from '../../tasks/task';
import { GREEK_LABELS } from '../names';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import type { Selection } from '../../workbook/workbook';
import { BoundaryChart } from './boundary-chart';
import { CalibrationDetails } from './calibration-details';
import { Headline } from './headline';
import { PriceDetails } from './price-details';

const pricingIn = ({ contract, lattice, convention }: Pricing): Pricing => ({ contract, lattice, convention });

/** A Greek or an implied volatility, and under it the price that it belongs to. */
function DerivedDetails({ task, shownIn }: { task: Task<'greek' | 'impliedVolatility'>; shownIn?: Selection }) {
  const [outcome] = useOutcomes<'greek' | 'impliedVolatility'>([task]);
  const value = answerOf(outcome);
  if (value === undefined) return <Unanswered outcome={outcome} />;
  const isGreek = task.kind === 'greek';
  const contract = isGreek ? task.contract : { ...task.contract, volatility: value };
  return (
    <>
      <section>
        <Headline value={value} caption={isGreek ? GREEK_LABELS[task.greek] : 'Implied sigma'} shownIn={shownIn} />
      </section>
      <PriceDetails pricing={pricingIn({ ...task, contract })} />
    </>
  );
}

export function TaskDetails({ task, shownIn }: { task: Task; shownIn?: Selection }) {
  switch (task.kind) {
    case 'calibration':
      return <CalibrationDetails task={task} />;
    case 'boundary':
      return <BoundaryChart contract={task.contract} />;
    case 'greek':
    case 'impliedVolatility':
      return <DerivedDetails task={task} shownIn={shownIn} />;
    default:
      return <PriceDetails pricing={pricingIn(task)} shownIn={task.kind === 'price' ? shownIn : undefined} />;
  }
}
