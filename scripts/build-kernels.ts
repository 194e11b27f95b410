/** Compiles the AssemblyScript kernels and writes the binary as a TypeScript module, so that bundles embed it. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Compiler } from 'webpack';

const SOURCES = join(__dirname, '../src/pricing/kernels/assembly');
const OUTPUT = join(SOURCES, '../binary.generated.ts');

function compile(features: string): string {
  const scratch = mkdtempSync(join(tmpdir(), 'jd-kernels-'));
  const binary = join(scratch, 'kernels.wasm');
  const flags = ['-O3', '--enable', features, '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort='];
  // Warning 112 is about vectors that cross to JavaScript, and ours only cross between files.
  flags.push('--disableWarning', '112');
  try {
    const compiler = require.resolve('assemblyscript/bin/asc.js');
    execFileSync(process.execPath, [compiler, join(SOURCES, 'index.ts'), '-o', binary, ...flags], { stdio: 'inherit' });
    return readFileSync(binary).toString('base64');
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Of all that the binary depends on: the kernels, this script and the compiler. */
function fingerprint(): string {
  const kernels = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const files = [
    __filename,
    require.resolve('assemblyscript/package.json'),
    ...kernels.sort().map((file) => join(SOURCES, file)),
  ];
  return files.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex');
}

function buildKernels(): void {
  const header = `// ${fingerprint()}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(header)) return;
  // Best first. Relaxed SIMD has fused multiply-adds, but Safari and Node 20 do not take it.
  const binaries = JSON.stringify(['simd,relaxed-simd', 'simd'].map(compile));
  writeFileSync(OUTPUT, `${header}export const KERNEL_BINARIES: string[] = ${binaries};\n`);
}

export function kernelsPlugin({ hooks }: Compiler): void {
  hooks.beforeCompile.tap('kernels', buildKernels);
  hooks.afterCompile.tap('kernels', ({ contextDependencies }) => contextDependencies.add(SOURCES));
}

if (require.main === module) buildKernels();
