/** Compiles the AssemblyScript kernels and writes the binary as a TypeScript module, so that bundles embed it. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KERNELS = join(__dirname, '../src/pricing/kernels');
const compiler = require.resolve('assemblyscript/bin/asc.js');
const scratch = mkdtempSync(join(tmpdir(), 'jd-kernels-'));
try {
  const binary = join(scratch, 'kernels.wasm');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort='];
  execFileSync(process.execPath, [compiler, join(KERNELS, 'assembly/index.ts'), '-o', binary, ...flags], {
    stdio: 'inherit',
  });
  const base64 = readFileSync(binary).toString('base64');
  writeFileSync(join(KERNELS, 'binary.generated.ts'), `export const KERNELS_BASE64: string = '${base64}';\n`);
} finally {
  rmSync(scratch, { recursive: true });
}
