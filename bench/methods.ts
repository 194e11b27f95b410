import type { PriceInput } from '../src/library';
import { PAPER_PRICES, PAPER_PUT } from '../test/support/paper-market';
import { builtLibrary } from './inputs';
import { askQuantLib } from './quantlib';
import { printTable, type Row } from './report';
import { timeInTurns } from './timing';

const PUT = { ...PAPER_PUT, style: 'american' } as const;
const TRUTH = PAPER_PRICES.model.american;
/** What the converged engine promises. */
const TARGET = 1e-5 * PUT.K;

function quantLibRows(): Row[] {
  type Grid = { steps: number; error: number; milliseconds: number };
  const grids = askQuantLib<Grid[]>('quantlib-bates.py', { put: PUT, truth: TRUTH, target: TARGET }) ?? [];
  return grids.map((grid) => ['QuantLib FdBates', `${grid.steps}`, grid.error.toExponential(1), grid.milliseconds]);
}

export function benchMethods(): void {
  const { price } = builtLibrary();
  const lattices = (['hscut', 'dai', 'amin', 'markov'] as const).flatMap((method) =>
    [200, 400, 800].map((n): [string, PriceInput] => [method, { ...PUT, n, options: { method } }]),
  );
  const methods: [string, PriceInput][] = [['converged', PUT], ...lattices];
  const times = timeInTurns(
    methods.map(
      ([, input]) =>
        (nudge) =>
          price({ ...input, lambda: input.lambda + nudge }),
    ),
  );
  const rows = methods.map(([name, input], i) => [
    name,
    `${input.n ?? ''}`,
    (price(input) - TRUTH).toExponential(1),
    times[i],
  ]);
  printTable('Error against time', ['Method', 'Steps', 'Error', 'ms'], [...rows, ...quantLibRows()]);
}
