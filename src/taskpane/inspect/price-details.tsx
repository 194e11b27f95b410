import type { Pricing } from '../../tasks/task';
import { expiryWarning } from '../../tasks/validation/dates';
import { contractName, count } from '../format';
import { timeOptionsOf, type Inputs } from '../inputs';
import { METHOD_NAMES } from '../names';
import { Facts } from '../ui/facts';
import { Warnings } from '../ui/notice';
import { OnRequest } from '../ui/on-request';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import { SLOW_MILLISECONDS, valuationFacts } from '../valuation-facts';
import type { Selection } from '../../workbook/workbook';
import { BoundaryChart } from './boundary-chart';
import { ConvergenceChart } from './convergence-chart';
import { Greeks } from './greeks';
import { Headline } from './headline';
import { InTheMoney } from './in-the-money';
import { inputsLine } from './inputs-line';
import { LevelsChart } from './levels-chart';
import { ScheduleDetails } from './schedule-details';

/** Everything about one price. It comes from the cache at once; the model price, the Greeks and the charts follow. */
export function PriceDetails({ pricing, inputs, shownIn }: { pricing: Pricing; inputs: Inputs; shownIn?: Selection }) {
  const [priced, compared] = useOutcomes<'price' | 'info'>([
    { kind: 'price', ...pricing },
    { kind: 'info', ...pricing },
  ]);
  if (priced?.status !== 'done') return <Unanswered outcome={priced} />;

  const { contract } = pricing;
  const valuation = answerOf(compared) ?? priced.answer;
  const steps = valuation.steps === undefined ? '' : `, ${count(valuation.steps)} steps`;
  const warnings = [...valuation.warnings, expiryWarning(inputs.T, timeOptionsOf(inputs)) ?? []].flat();
  const slow = priced.milliseconds >= SLOW_MILLISECONDS;
  return (
    <>
      <section aria-label="Price">
        <Headline value={valuation.price} caption={contractName(contract)} shownIn={shownIn} />
        <p className="quiet">
          {METHOD_NAMES[valuation.method]}
          {steps}.<br />
          {inputsLine(contract, inputs)}
        </p>
        <Warnings warnings={warnings} />
        <Facts facts={valuationFacts(valuation, priced.milliseconds)} />
        {contract.expiry > 0 && <InTheMoney contract={contract} />}
        <Unanswered outcome={compared} />
      </section>
      <section aria-label="Greeks">
        <h3>Greeks</h3>
        <OnRequest
          needed={slow}
          about={pricing}
          reason="This price is slow, and its Greeks take some twenty times as long."
          action="Calculate the Greeks"
        >
          <Greeks pricing={pricing} />
        </OnRequest>
      </section>
      <ScheduleDetails contract={contract} inputs={inputs} />
      {valuation.cut && <LevelsChart pricing={pricing} cut={valuation.cut} />}
      {contract.expiry > 0 && !contract.schedule && <ConvergenceChart pricing={pricing} />}
      {contract.expiry > 0 && contract.style === 'american' && (
        <BoundaryChart contract={contract} times={timeOptionsOf(inputs)} />
      )}
    </>
  );
}
