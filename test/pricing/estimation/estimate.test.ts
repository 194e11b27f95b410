import { estimate } from '../../../src/pricing/estimation/estimate';
import { finish } from '../../../src/pricing/work';
import { simulatedReturns, STOCK } from '../../support/histories';
import scipy from './fixtures/likelihood.json';

const estimated = (logReturns, { mean = 'gamma', ...fixed } = {}) =>
  finish(estimate({ history: { logReturns }, periods: 252, fixed, convention: mean, warnings: [] } as never));

const RETURNS = scipy.prices.slice(1).map((price, i) => Math.log(price / scipy.prices[i]));
const NORMAL = { ...STOCK, lambda: 0 };

const mean = (values) => values.reduce((total, value) => total + value) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

test.each(scipy.cases)("with $held held, the maximum and its standard errors are scipy's", (reference) => {
  const found = estimated(RETURNS, reference.held);
  expect(found.logLikelihood).toBeCloseTo(reference.logLikelihood, 6);
  expect(found.logLikelihoodWithoutJumps).toBeCloseTo(scipy.withoutJumps, 6);
  for (const [name, value] of Object.entries(reference.values)) {
    expect((found[name] - value) / reference.errors[name]).toBeCloseTo(0, 3);
    expect(found.standardErrors[name] / reference.errors[name]).toBeCloseTo(1, 2);
  }
  for (const [name, value] of Object.entries(reference.held).filter(([name]) => name !== 'mean')) {
    expect([found[name], found.standardErrors[name]]).toEqual([value, undefined]);
  }
  reference.firstChances.forEach((chance, i) => expect(found.jumpChances[i]).toBeCloseTo(chance, 4));
});

test('the standard errors are the spread of the estimates, which centre on the truth', () => {
  const estimates = Array.from({ length: 30 }, (_, seed) => estimated(simulatedReturns(seed, 2000)));
  const { sigma, lambda, gamma, delta } = STOCK;
  const totalVolatility = Math.sqrt(sigma ** 2 + lambda * ((gamma - delta ** 2 / 2) ** 2 + delta ** 2));
  for (const [name, truth] of Object.entries({ ...STOCK, totalVolatility })) {
    const values = estimates.map((one) => one[name]);
    const error = mean(estimates.map((one) => one.standardErrors[name]));
    // The spread of 30 draws is itself uncertain by 13%.
    expect(Math.abs(deviation(values) / error - 1)).toBeLessThan(0.35);
    expect(Math.abs(mean(values) - truth) / error).toBeLessThan(0.5);
  }
  expect(estimates.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test('a lambda of 0 gives the normal law and its textbook errors', () => {
  const found = estimated(RETURNS, { lambda: 0 });
  const sigma = deviation(RETURNS) * Math.sqrt(252);
  expect(found).toMatchObject({ lambda: 0, gamma: 0, delta: 0, warnings: [] });
  expect(found.sigma).toBeCloseTo(sigma, 10);
  expect(found.expectedReturn).toBeCloseTo(252 * mean(RETURNS) + sigma ** 2 / 2, 10);
  expect(found.standardErrors.sigma).toBeCloseTo(sigma / Math.sqrt(2 * RETURNS.length), 6);
});

test('normal returns are said to have no use for jumps', () => {
  const returns = simulatedReturns(1, 1000, NORMAL);
  const found = estimated(returns);
  expect(found.warnings).toEqual([expect.stringMatching(/Jumps do not improve the fit/)]);
  expect([found.lambda, found.sigma]).toEqual([0, expect.closeTo(deviation(returns) * Math.sqrt(252), 10)]);
});

test('the shortest histories keep off the spike at a sigma of 0', () => {
  for (let seed = 0; seed < 10; seed++) {
    expect(estimated(simulatedReturns(seed, 50, NORMAL)).sigma).toBeGreaterThan(0.04);
  }
});

test('prices repeated over weekends give the estimate of the trading days', () => {
  const traded = simulatedReturns(3, 1000, { ...STOCK, lambda: 80, gamma: 0, delta: 0.02, sigma: 0.1 });
  const filled = traded.flatMap((logReturn, i) => (i % 5 === 4 ? [logReturn, 0, 0] : [logReturn]));
  const [plain, found] = [estimated(traded), estimated(filled)];
  expect(found.warnings).toEqual([expect.stringMatching(/29% of the returns are exactly 0.*left out/)]);
  expect([found.returns, found.periods]).toEqual([1000, 180]);
  expect(found.sigma / plain.sigma).toBeCloseTo(Math.sqrt(180 / 252), 5);
});

test('a lone crash is found as one jump, far beyond where its density underflows', () => {
  const found = estimated(simulatedReturns(2, 1000, NORMAL).map((logReturn, i) => (i === 500 ? -2 : logReturn)));
  expect(found.lambda).toBeCloseTo(252 / 1000, 3);
  expect(found.gamma).toBeCloseTo(-2, 2);
  expect([...found.jumpChances.keys()].filter((i) => found.jumpChances[i] > 0.01)).toEqual([500]);
  expect(found.warnings).toEqual([expect.stringMatching(/too few to settle/)]);
});

test('calm and stormy years are named as the cause of many small jumps', () => {
  const mixed = simulatedReturns(4, 2000, NORMAL).map((logReturn, i) => logReturn * (i % 500 < 150 ? 2 : 0.6));
  expect(estimated(mixed).warnings).toEqual([expect.stringMatching(/small jumps a year.*hold lambda/)]);
  expect(estimated(RETURNS, { lambda: 50, delta: 0.3 }).warnings).toContainEqual(
    expect.stringMatching(/are held suit/),
  );
});

test("the histogram's three densities each sum to about 1", () => {
  const { histogram } = estimated(RETURNS);
  const width = histogram[1].logReturn - histogram[0].logReturn;
  for (const name of ['observed', 'fitted', 'normal']) {
    expect(width * histogram.length * mean(histogram.map((bin) => bin[name]))).toBeCloseTo(1, 2);
  }
});
