import { Button } from '@fluentui/react-components';
import { useState } from 'react';
import { show } from '../../pricing/refusal';
import type { Pricing } from '../../tasks/task';
import { contractName, count } from '../format';
import { inputsOf, MARKET_INPUTS, optionsText } from '../inputs';
import { METHOD_NAMES } from '../names';
import { Facts } from '../ui/facts';
import { Warnings } from '../ui/notice';
import { Unanswered } from '../ui/unanswered';
import { answerOf, useOutcomes } from '../ui/use-outcomes';
import { SLOW_MILLISECONDS, valuationFacts } from '../valuation-facts';
import type { Selection } from '../../workbook/workbook';
import { BoundaryChart } from './boundary-chart';
import { ConvergenceChart } from './convergence-chart';
import { Greeks } from './greeks';
import { Headline } from './headline';
import { LevelsChart } from './levels-chart';

function inputsLine(pricing: Pricing): string {
  const inputs = inputsOf(pricing);
  const market = MARKET_INPUTS.map((name) => `${name}\u00a0${show(inputs[name], 6)}`);
  return [...market, optionsText(inputs)].filter(Boolean).join(', ');
}

/** Everything about one price. It comes from the cache at once; the model price, the Greeks and the charts follow. */
export function PriceDetails({ pricing, shownIn }: { pricing: Pricing; shownIn?: Selection }) {
  const [priced, compared] = useOutcomes<'price' | 'info'>([
    { kind: 'price', ...pricing },
    { kind: 'info', ...pricing },
  ]);
  const [wanted, setWanted] = useState('');
  if (priced?.status !== 'done') return <Unanswered outcome={priced} />;

  const { contract } = pricing;
  const valuation = answerOf(compared) ?? priced.answer;
  const steps = valuation.steps === undefined ? '' : `, ${count(valuation.steps)} steps`;
  const identity = JSON.stringify(pricing);
  const affordable = priced.milliseconds < SLOW_MILLISECONDS || wanted === identity;
  return (
    <>
      <section aria-label="Price">
        <Headline value={valuation.price} caption={contractName(contract)} shownIn={shownIn} />
        <p className="quiet">
          {METHOD_NAMES[valuation.method]}
          {steps}.<br />
          {inputsLine(pricing)}
        </p>
        <Warnings warnings={valuation.warnings} />
        <Facts facts={valuationFacts(valuation, priced.milliseconds)} />
        <Unanswered outcome={compared} />
      </section>
      {affordable ? (
        <Greeks pricing={pricing} />
      ) : (
        <section>
          <h3>Greeks</h3>
          <p className="quiet">This price is slow, and its Greeks take some twenty times as long.</p>
          <Button onClick={() => setWanted(identity)}>Calculate the Greeks</Button>
        </section>
      )}
      {valuation.cut && <LevelsChart pricing={pricing} cut={valuation.cut} />}
      {contract.expiry > 0 && <ConvergenceChart pricing={pricing} />}
      {contract.expiry > 0 && contract.style === 'american' && <BoundaryChart contract={contract} />}
    </>
  );
}
