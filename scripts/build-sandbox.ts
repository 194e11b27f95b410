import { build, type Metafile } from 'esbuild';
import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BODY } from '../src/sandbox/page/markup';
import { licences } from './licences';
import { MENDING_NOTICE, mendUniver } from './mend-univer';
import { htmlPage } from './page';

const ROOT = path.resolve(__dirname, '..');
const CACHE = '.cache/sandbox';
const RECORD = path.join(ROOT, `${CACHE}.json`);

/** What decides the bundle besides the files in it. */
const RECIPE = ['scripts/build-sandbox.ts', 'scripts/mend-univer.ts', 'scripts/licences.ts', 'tsconfig.json'];

/** What a bundle was made from, and the scripts that the page needs before it can start. */
interface BundleRecord {
  readonly sources: readonly string[];
  readonly stamp: string;
  readonly scripts: readonly string[];
}

function stampOf(sources: readonly string[]): string {
  const stats = sources.map((source) => statSync(path.resolve(ROOT, source), { throwIfNoEntry: false }));
  return stats.map((stat) => `${stat?.size} ${stat?.mtimeMs}`).join();
}

function withImports({ outputs }: Metafile, script: string): string[] {
  const imports = outputs[script].imports.filter(({ kind }) => kind === 'import-statement');
  return [script, ...imports.map((imported) => imported.path)].map((file) => path.basename(file));
}

/** Univer's presets ship no browser build, and webpack takes minutes over them where esbuild takes seconds. */
async function bundle(): Promise<BundleRecord> {
  for (const stale of [RECORD, path.join(ROOT, CACHE)]) rmSync(stale, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { start: 'src/sandbox/start.ts', styles: 'src/sandbox/page/styles.css' },
    outdir: CACHE,
    bundle: true,
    // The readers and the writer of files become scripts of their own.
    splitting: true,
    format: 'esm',
    target: 'es2020',
    minify: true,
    legalComments: 'none',
    metafile: true,
    plugins: [mendUniver],
    logLevel: 'error',
  });
  const inputs = Object.keys(metafile.inputs);
  writeFileSync(path.join(ROOT, CACHE, 'LICENSES.txt'), `${MENDING_NOTICE}\n\n${licences(ROOT, inputs)}`);
  const sources = [...RECIPE, ...inputs];
  const record = { sources, stamp: stampOf(sources), scripts: withImports(metafile, `${CACHE}/start.js`) };
  writeFileSync(RECORD, JSON.stringify(record));
  return record;
}

/** The last bundle, if nothing that it was made from has changed. */
function lastBundle(): BundleRecord | undefined {
  if (!existsSync(RECORD) || !existsSync(path.join(ROOT, CACHE))) return undefined;
  const record = JSON.parse(readFileSync(RECORD, 'utf8')) as BundleRecord;
  return record.stamp === stampOf(record.sources) ? record : undefined;
}

/** Writes the sandbox's page, and its spreadsheet with Univer inside. */
export async function buildSandbox(dist: string): Promise<void> {
  const { scripts } = lastBundle() ?? (await bundle());
  cpSync(path.join(ROOT, CACHE), path.resolve(dist, 'sandbox'), { recursive: true });
  const head = [
    '<link rel="stylesheet" href="sandbox/styles.css" />',
    ...scripts.map((file) => `<link rel="modulepreload" href="sandbox/${file}" />`),
    '<script defer src="sandbox.js"></script>',
  ].join('\n');
  writeFileSync(
    path.resolve(dist, 'sandbox.html'),
    htmlPage({ kind: 'sandbox', title: 'JD Pricer sandbox', head, body: BODY }),
  );
}
