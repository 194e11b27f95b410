import type { ReactElement } from 'react';
import type { Pricing, Task } from '../../tasks/task';
import type { Selection } from '../../workbook/workbook';
import { EstimateDetails } from '../fit/history/estimate-details';
import { timeOptionsOf, type Inputs } from '../inputs';
import { GREEK_LABELS } from '../names';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import { BookDetails } from './book-details';
import { BoundaryChart } from './boundary-chart';
import { CalibrationDetails } from './calibration-details';
import { FitDetails } from './fit-details';
import { Headline } from './headline';
import { PriceDetails } from './price-details';
import { ProbabilityDetails } from './probability-details';
import { ScheduleDetails } from './schedule-details';

interface Props<Kind extends Task = Task> {
  readonly task: Kind;
  /** As they were typed, for a task about one contract. */
  readonly inputs: Inputs;
  readonly shownIn?: Selection;
}

const pricingIn = ({ contract, lattice, convention }: Pricing): Pricing => ({ contract, lattice, convention });

/** A Greek or an implied volatility, and under it the price that it belongs to. */
function DerivedDetails({ task, inputs, shownIn }: Props<Task<'greek' | 'impliedVolatility'>>) {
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
      <PriceDetails pricing={pricingIn({ ...task, contract })} inputs={inputs} />
    </>
  );
}

export function TaskDetails({ task, inputs, shownIn }: Props): ReactElement | null {
  switch (task.kind) {
    case 'calibration':
      return <CalibrationDetails task={task} />;
    case 'fit':
      return <FitDetails task={task} />;
    case 'estimate':
      return <EstimateDetails task={task} />;
    case 'probability':
      return <ProbabilityDetails task={task} inputs={inputs} shownIn={shownIn} />;
    case 'book':
      return <BookDetails task={task} shownIn={shownIn} />;
    case 'boundary':
      return (
        <>
          <BoundaryChart contract={task.contract} times={timeOptionsOf(inputs)} />
          <ScheduleDetails contract={task.contract} inputs={inputs} />
        </>
      );
    case 'greek':
    case 'impliedVolatility':
      return <DerivedDetails task={task} inputs={inputs} shownIn={shownIn} />;
    case 'price':
    case 'info':
      return (
        <PriceDetails pricing={pricingIn(task)} inputs={inputs} shownIn={task.kind === 'price' ? shownIn : undefined} />
      );
    case 'levels':
    case 'fitQuotes':
    case 'block':
    case 'bookBlock':
      // No cell is one of these.
      return null;
  }
}
