import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { price, Refusal, type PriceInput } from '../src/library';
import { preferKernels, type KernelPath } from '../src/pricing/kernels/workspace';
import { PAPER_PUT } from '../test/support/paper-market';
import { medianMilliseconds, printTable } from './report';

function time(input: PriceInput, path: KernelPath): number | string {
  preferKernels(path);
  try {
    return medianMilliseconds((nudge) => price({ ...input, lambda: input.lambda + nudge }));
  } catch (error) {
    if (error instanceof Refusal) return 'over the limit';
    throw error;
  } finally {
    preferKernels('simd');
  }
}

/** The peak memory of a Node process that loads the library and prices one American put. */
function peakMegabytes(n: number): number {
  const input = JSON.stringify({ ...PAPER_PUT, n, style: 'american' });
  const script = `require(process.argv[1]).price(${input}); console.log(process.resourceUsage().maxRSS)`;
  return Number(execFileSync(process.execPath, ['-e', script, join(__dirname, '../lib')])) / 1024;
}

export function benchLattice(): void {
  const rows = (['european', 'american'] as const).flatMap((style) =>
    [200, 400, 800, 6400].map((n) => {
      const input = { ...PAPER_PUT, style, n };
      const truncated = time(input, 'simd');
      return [style, `${n}`, time({ ...input, options: { method: 'hs' } }, 'simd'), time(input, 'plain'), truncated];
    }),
  );
  printTable('The lattice, ms a price', ['Style', 'n', 'Uncut, SIMD', 'Truncated, plain', 'Truncated, SIMD'], rows);
  printTable(
    'Memory of one American price',
    ['n', 'Peak of the whole process, MB'],
    [400, 20_000].map((n) => [`${n}`, peakMegabytes(n)]),
  );
}
