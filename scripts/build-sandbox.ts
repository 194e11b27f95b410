import { build, type Plugin } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { licences } from './licences';
import { htmlPage } from './page';

const ROOT = path.resolve(__dirname, '..');

const PAGE = htmlPage({
  kind: 'sandbox',
  title: 'JD Pricer sandbox',
  head: [
    '<link rel="stylesheet" href="sandbox/sheet.css" />',
    '<script defer src="sandbox/sheet.js"></script>',
    '<script defer src="sandbox.js"></script>',
  ].join('\n'),
  body: '<main id="sheet"></main>\n<aside id="pane" aria-label="JD Pricer"></aside>',
});

const FAULTY = 'replaceString(str.slice(startIndex, endIndex)';
const MENDED = 'replaceString(str.slice(startIndex - totalOffset, endIndex - totalOffset)';
const MENDING_NOTICE =
  'JD Pricer changes two lines of @univerjs/sheets-ui: see scripts/build-sandbox.ts in its source.';

/**
 * Univer rewrites a typed 0.10 as 0.1, and then copies each later piece of text from the typed formula at its shifted
 * place, so that "american" turns into something else. This takes the shift off again.
 */
const mendTypedFormulas: Plugin = {
  name: 'mend typed formulas',
  setup(bundler) {
    bundler.onLoad({ filter: /@univerjs.sheets-ui.lib.es.index\.js$/ }, (file) => {
      const source = readFileSync(file.path, 'utf8');
      if (!source.includes(FAULTY)) throw new Error('Univer has changed. Check whether it still needs this mending.');
      return { contents: source.replaceAll(FAULTY, MENDED) };
    });
  },
};

/**
 * Writes the sandbox's page, and its spreadsheet with Univer inside. Univer's presets ship no browser build, and
 * webpack takes minutes over them where esbuild takes seconds.
 */
export async function buildSandbox(dist: string): Promise<void> {
  const folder = path.resolve(dist, 'sandbox');
  mkdirSync(folder, { recursive: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['index.ts', 'styles.css'].map((file) => ({ in: `src/sandbox/sheet/${file}`, out: 'sheet' })),
    outdir: folder,
    bundle: true,
    format: 'iife',
    globalName: 'sandboxSheet',
    target: 'es2020',
    minify: true,
    charset: 'utf8',
    legalComments: 'none',
    metafile: true,
    plugins: [mendTypedFormulas],
    logLevel: 'error',
  });
  writeFileSync(
    path.join(folder, 'LICENSES.txt'),
    `${MENDING_NOTICE}\n\n${licences(ROOT, Object.keys(metafile.inputs))}`,
  );
  writeFileSync(path.resolve(dist, 'sandbox.html'), PAGE);
}
