import { createAddIn } from '../../src/functions';
import { inputsOf } from '../../src/taskpane/inputs';
import { distributionOf, lognormalOf } from '../../src/taskpane/inspect/distribution';
import { inputsLine } from '../../src/taskpane/inspect/inputs-line';

const addIn = createAddIn();

async function inspect(sigma, options, schedule, T: number | string = 1) {
  const args = ['below', 100, 90, 0.05, sigma, 0, 0, 0, T, null, options, schedule];
  const { task, inputs } = await addIn.request({ name: 'JDPROB', args }, 0, 0);
  return { contract: task.contract, inputs: inputsOf(inputs) };
}

test('without jumps, the curve that is drawn is the lognormal', async () => {
  const { contract, inputs } = await inspect(0.2, 'asset=futures', null);
  const { spots, densities, likely } = await distributionOf(addIn, inputs, new AbortController().signal);
  const lognormal = lognormalOf(contract);
  spots.forEach((spot, i) => expect(densities[i]).toBeCloseTo(lognormal.density(spot), 7));
  // The normal's 95th percentile is 1.644854.
  expect(likely).toEqual([-1, 1].map((side) => expect.closeTo(100 * Math.exp(-0.02 + side * 0.2 * 1.644854), 3)));
});

test('the lognormal has the variance of the diffusion, of dated jumps and of earnings', async () => {
  const { contract } = await inspect(0.1, 'mean=log', [
    [0.25, 4, 'jumps', -0.05, 0.04],
    [2, 0.4, 'jumps', -0.3, 0.2],
    [0.5, 0.06, 'earnings', null, null],
  ]);
  const variance = 0.1 ** 2 + 0.25 * 4 * (0.05 ** 2 + 0.04 ** 2) + 0.75 * 0.4 * (0.3 ** 2 + 0.2 ** 2) + 0.06 ** 2;
  expect(lognormalOf(contract).volatility).toBeCloseTo(Math.sqrt(variance), 10);
  expect(lognormalOf(contract).forward).toBeCloseTo(100 * Math.exp(0.05), 10);
});

test('the line of inputs shows dated jumps, a futures price and the hour of expiry', async () => {
  const options = 'today=2027-01-04 11:00 ET; expires=16:00; asset=futures';
  const { contract, inputs } = await inspect(0.1, options, [[1, 2, 'jumps', -0.1, 0.1]], '2027-01-05');
  expect(inputsLine(contract, inputs, ['lambda', 'T', 'q']).replaceAll('\u00a0', ' ')).toMatch(
    // 29 hours.
    /^lambda by date, T 2027-01-05 16:00 \(0.003311 years\), q as r, today=2027-01-04 11:00.*zone=America\/New_York/,
  );
});
