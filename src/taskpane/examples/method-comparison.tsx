import { Button } from '@fluentui/react-components';
import { useState } from 'react';
import { defaultSettings, LATTICE_METHODS } from '../../pricing/lattice/settings';
import type { Pricing } from '../../tasks/task';
import type { Outcome } from '../../runtime/outcome';
import { contractName, duration, figure, magnitude } from '../format';
import { METHOD_NAMES } from '../names';
import type { Source } from '../source';
import { Notice } from '../ui/notice';
import { Table } from '../ui/table';
import { Unanswered } from '../ui/unanswered';
import { useOutcomes } from '../ui/use-outcomes';

/** Few enough for the Markov chain and the uncut American lattice, which cost far more than the rest. */
const STEPS = [50, 100, 200];

const LATTICES = LATTICE_METHODS.flatMap((method) => STEPS.map((steps) => ({ ...defaultSettings(steps), method })));

function figures(outcome: Outcome<'price'> | undefined, model: number): string[] {
  if (outcome?.status !== 'done') return [outcome ? 'none' : '…', '', ''];
  const { price } = outcome.answer;
  return [figure(price), magnitude(price - model), duration(outcome.milliseconds)];
}

function Comparison({ pricing }: { pricing: Pricing }) {
  const [model, ...outcomes] = useOutcomes<'price'>(
    [null, ...LATTICES].map((lattice) => ({ kind: 'price', ...pricing, lattice })),
  );
  if (model?.status !== 'done') return <Unanswered outcome={model} />;
  const modelPrice = model.answer.price;
  const rows = LATTICES.map(({ method, steps }, index) => [
    method,
    String(steps),
    ...figures(outcomes[index], modelPrice),
  ]);
  const failures = LATTICE_METHODS.flatMap((method) => {
    const failed = outcomes.find((outcome, index) => LATTICES[index].method === method && outcome?.status !== 'done');
    return failed && failed.status !== 'done' ? [`${method}: ${failed.message}`] : [];
  });
  return (
    <>
      <p>
        The model price is {figure(modelPrice)}, in {duration(model.milliseconds)}.
      </p>
      <Table label="Methods" headings={['method', 'n', 'Price', 'Error', 'Time']} rows={rows} />
      {failures.map((failure) => (
        <Notice key={failure} intent="note">
          {failure}
        </Notice>
      ))}
      <p className="quiet">
        Each method has its default settings. A time is that of one first run, so it is a rough guide.{' '}
        {LATTICE_METHODS.map((method) => `${method}: ${METHOD_NAMES[method]}`).join('; ')}.
      </p>
    </>
  );
}

/** Every method's error and time for one contract. It runs on request, and ends when the contract changes. */
export function MethodComparison({ source }: { source: Source | undefined }) {
  const [requested, setRequested] = useState<string>();
  const identity = JSON.stringify(source?.pricing.contract);
  const comparable = source && !source.pricing.contract.schedule;
  return (
    <section>
      <h2>The methods compared</h2>
      <p className="quiet">
        {comparable
          ? `The error and the time of every method, for the ${contractName(source.pricing.contract)} in ${source.address}.`
          : 'Select a cell that holds a price with no schedule, to see the error and the time of every method for its contract.'}
      </p>
      <Button disabledFocusable={!comparable} onClick={() => setRequested(identity)}>
        Compare the methods
      </Button>
      {comparable && requested === identity && <Comparison pricing={source.pricing} />}
    </section>
  );
}
