import { execFileSync } from 'node:child_process';
import { price, type PriceInput } from '../src/library';
import { preferKernels, type KernelPath } from '../src/pricing/kernels/workspace';
import { PAPER_PUT } from '../test/support/paper-market';
import { LIBRARY_PATH } from './inputs';
import { printTable, type Row } from './report';
import { timeInTurns, type Run } from './timing';

/** The work of an uncut American lattice grows as n³, so it is not run beyond this. */
const MOST_UNCUT_STEPS = 800;

function runOf(input: PriceInput, path: KernelPath): Run {
  return (nudge) => {
    usePath(path);
    price({ ...input, lambda: input.lambda + nudge });
  };
}

let current: KernelPath = 'simd';

/** Changing the loops drops their workspaces, so it is done only between turns. */
function usePath(path: KernelPath): void {
  if (path !== current) preferKernels((current = path));
}

function measure(style: 'european' | 'american', n: number): Row {
  const input = { ...PAPER_PUT, style, n };
  const runs = [runOf(input, 'plain'), runOf(input, 'simd')];
  if (style === 'european' || n <= MOST_UNCUT_STEPS) runs.push(runOf({ ...input, options: { method: 'hs' } }, 'simd'));
  const [plain, truncated, uncut] = timeInTurns(runs);
  return [style, `${n}`, uncut ?? 'not run', plain, truncated];
}

/** The peak memory of a Node process that loads the library and prices one American put. Only Linux tells. */
function peakMegabytes(n: number): number | string {
  if (process.platform !== 'linux') return 'unknown';
  const input = JSON.stringify({ ...PAPER_PUT, n, style: 'american' });
  // maxRSS would not do, as a process inherits it from its parent.
  const script = `require(process.argv[1]).price(${input}); console.log(fs.readFileSync('/proc/self/status', 'utf8'))`;
  const status = execFileSync(process.execPath, ['-e', script, LIBRARY_PATH], { encoding: 'utf8' });
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;
}

export function benchLattice(): void {
  const rows = (['european', 'american'] as const).flatMap((style) =>
    [200, 400, 800, 6400].map((n) => measure(style, n)),
  );
  usePath('simd');
  printTable('The lattice', ['Style', 'n', 'Uncut, SIMD', 'Truncated, plain', 'Truncated, SIMD'], rows);
  const memory = [400, 20_000].map((n) => [`${n}`, peakMegabytes(n)]);
  printTable('Memory of one American price', ['n', 'Peak of the whole process, MB'], memory);
}
