import { createAddIn } from '../../src/functions';
import { parametersOf } from '../../src/functions/catalog';

/** An add-in that prices on this thread. */
export const addIn = createAddIn();
beforeAll(() => addIn.loadReaders());

/** A formula from its arguments by name. */
export const formula = (name, named) => ({ name, args: parametersOf(name).map((key) => named[key] ?? null) });
export const evaluate = (name, named): Promise<any[][]> => addIn.evaluate(formula(name, named)).result; // eslint-disable-line @typescript-eslint/no-explicit-any
export const cell = async (name, named) => (await evaluate(name, named))[0][0];

export const column = (...cells) => cells.map((one) => [one]);
export const error = (message) => expect.objectContaining({ code: '#VALUE!', message: expect.stringMatching(message) });

/** Black and Scholes's price from the forward, the total variance and the discount factor, by Simpson's rule. */
export function black(type, forward, K, variance, discount) {
  const normal = (x) => {
    const weight = (i) => (i % 2000 === 0 ? 1 : 2 + 2 * (i % 2));
    let sum = 0;
    for (let i = 0; i <= 2000; i++) sum += weight(i) * Math.exp(-(((x * i) / 2000) ** 2) / 2);
    return 0.5 + (sum * x) / 6000 / Math.sqrt(2 * Math.PI);
  };
  const [side, d] = [type === 'call' ? 1 : -1, Math.log(forward / K) / Math.sqrt(variance) + Math.sqrt(variance) / 2];
  return discount * side * (forward * normal(side * d) - K * normal(side * (d - Math.sqrt(variance))));
}
