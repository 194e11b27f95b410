/** JDESTIMATE on simulated histories: its time, its standard errors, and how often it sees jumps that are not there. */
import { normalSpread } from '../src/pricing/estimation/spread';
import { pricesOf, simulatedReturns, STOCK } from '../test/support/histories';
import { builtLibrary, list } from './inputs';
import { printTable } from './report';
import { median, millisecondsOf } from './timing';

const HISTORIES = 200;
const TEN_YEARS = 2520;
const MODELS = {
  '10 jumps a year': STOCK,
  '80 small jumps a year': { sigma: 0.1, lambda: 80, gamma: -0.003, delta: 0.016, expectedReturn: 0.1 },
  '2 large jumps a year': { sigma: 0.15, lambda: 2, gamma: -0.08, delta: 0.06, expectedReturn: 0.08 },
};
const FIGURES = ['sigma', 'lambda', 'gamma', 'delta', 'expectedReturn'] as const;

const historyOf = (seed: number, returns: number, model = STOCK) => pricesOf(simulatedReturns(seed, returns, model));
const estimate = (history: number[]) => builtLibrary().estimate({ history, options: { periods: 252 } });

function times(): void {
  const rows = [TEN_YEARS, 10_000, 100_000].map((returns) => {
    const histories = list(5, (seed) => historyOf(seed, returns, MODELS['80 small jumps a year']));
    return [`${returns}`, median(histories.map((history) => millisecondsOf(() => estimate(history))))];
  });
  printTable('Estimation', ['Returns', 'Milliseconds'], rows);
}

function standardErrors(): void {
  const rows = Object.entries(MODELS).flatMap(([label, model]) => {
    const estimates = list(HISTORIES, (seed) => estimate(historyOf(seed, TEN_YEARS, model)));
    return FIGURES.map((name) => {
      const { centre, deviation } = normalSpread(estimates.map((one) => one[name]));
      const errors = estimates.map((one) => one.standardErrors[name] ?? 0);
      const covered = estimates.filter((one, i) => Math.abs(one[name] - model[name]) < 1.96 * errors[i]);
      return [label, name, model[name], centre, median(errors) / deviation, covered.length / HISTORIES];
    });
  });
  const header = ['Model', 'Figure', 'Truth', 'Mean estimate', 'Standard error / spread', 'Within 1.96 errors'];
  printTable(`Standard errors, on ${HISTORIES} histories of ten years`, header, rows);
}

function falseJumps(): void {
  const rows = [50, 250, TEN_YEARS].map((returns) => {
    const estimates = list(HISTORIES, (seed) => estimate(historyOf(seed, returns, { ...STOCK, lambda: 0 })));
    const unwarned = estimates.filter(({ warnings }) => !warnings.some((text) => text.includes('do not improve')));
    return [`${returns}`, unwarned.length / HISTORIES];
  });
  printTable('Histories without jumps', ['Returns', 'Share in which jumps pass for real'], rows);
}

export function benchEstimation(): void {
  times();
  standardErrors();
  falseJumps();
}
