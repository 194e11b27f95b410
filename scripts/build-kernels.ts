/** Compiles the AssemblyScript kernels and writes the binary as a TypeScript module, so that bundles embed it. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KERNELS = join(__dirname, '../src/pricing/kernels');
const compiler = require.resolve('assemblyscript/bin/asc.js');
const scratch = mkdtempSync(join(tmpdir(), 'jd-kernels-'));

function compile(features: string): string {
  const binary = join(scratch, 'kernels.wasm');
  const flags = ['-O3', '--enable', features, '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort='];
  // Warning 112 is about vectors that cross to JavaScript, and ours only cross between files.
  flags.push('--disableWarning', '112');
  execFileSync(process.execPath, [compiler, join(KERNELS, 'assembly/index.ts'), '-o', binary, ...flags], {
    stdio: 'inherit',
  });
  return readFileSync(binary).toString('base64');
}

try {
  // Best first. Relaxed SIMD has fused multiply-adds, but Safari and Node 20 do not take it.
  const binaries = JSON.stringify(['simd,relaxed-simd', 'simd'].map(compile));
  writeFileSync(join(KERNELS, 'binary.generated.ts'), `export const KERNEL_BINARIES: string[] = ${binaries};\n`);
} finally {
  rmSync(scratch, { recursive: true });
}
