import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { price, type PriceInput } from '../src/library';
import { PAPER_PRICES, PAPER_PUT } from '../test/support/paper-market';
import { medianMilliseconds, printTable } from './report';

const PUT = { ...PAPER_PUT, style: 'american' } as const;
const TRUTH = PAPER_PRICES.model.american;
/** What the converged engine promises. */
const TARGET = 1e-5 * PUT.K;

type Row = (string | number)[];

function measure(method: string, input: PriceInput): Row {
  const milliseconds = medianMilliseconds((nudge) => price({ ...input, lambda: input.lambda + nudge }));
  return [method, `${input.n ?? ''}`, (price(input) - TRUTH).toExponential(1), milliseconds];
}

/** Debian's quantlib-python belongs to the system's Python, which need not be the first on the path. */
function quantLibRows(): Row[] {
  const args = [join(__dirname, 'quantlib.py'), JSON.stringify({ put: PUT, truth: TRUTH, target: TARGET })];
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(python, args, { encoding: 'utf8' });
    if (status !== 0) continue;
    const runs = JSON.parse(stdout) as { steps: number; error: number; milliseconds: number }[];
    return runs.map((run) => ['QuantLib FdBates', `${run.steps}`, run.error.toExponential(1), run.milliseconds]);
  }
  console.log('\nQuantLib is left out: quantlib-python is not installed.');
  return [];
}

export function benchMethods(): void {
  const rows = (['hscut', 'dai', 'amin', 'markov'] as const).flatMap((method) =>
    [200, 400, 800].map((n) => measure(method, { ...PUT, n, options: { method } })),
  );
  const all = [measure('converged', PUT), ...rows, ...quantLibRows()];
  printTable('Error against time, American put', ['Method', 'Steps', 'Error', 'ms'], all);
}
