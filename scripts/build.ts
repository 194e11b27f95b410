/** Builds the site into dist/, and the library and the command into lib/. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOCAL_URL } from '../src/cli/manifest';
import { functionsJson } from '../src/functions/metadata';
import { buildHelp } from './build-help';
import { buildSandbox } from './build-sandbox';
import { bundle } from './bundle';
import { htmlPage } from './page';

const ROOT = join(__dirname, '..');
const DIST = join(ROOT, 'dist');

function writePages(): void {
  const hash = createHash('sha256');
  for (const script of ['addin.js', 'worker.js']) hash.update(readFileSync(join(DIST, script)));
  const taskpane = htmlPage({
    kind: 'addin',
    title: 'JD Pricer',
    head: '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script>',
    body: `<div id="pane"></div>\n<script src="addin.js?v=${hash.digest('hex').slice(0, 8)}"></script>`,
  });
  const index = htmlPage({
    kind: 'sandbox',
    title: 'JD Pricer',
    head: '<meta http-equiv="refresh" content="0; url=sandbox.html" />',
    body: '<a href="sandbox.html">Open the sandbox</a>',
  });
  writeFileSync(join(DIST, 'taskpane.html'), taskpane);
  writeFileSync(join(DIST, 'index.html'), index);
}

async function main(): Promise<void> {
  await bundle('site', DIST);
  cpSync(join(ROOT, 'assets'), join(DIST, 'assets'), { recursive: true });
  writeFileSync(join(DIST, 'functions.json'), functionsJson(LOCAL_URL));
  writePages();
  buildHelp(DIST);
  await buildSandbox(DIST);

  await bundle('package', join(ROOT, 'lib'));
  const types = [require.resolve('typescript/bin/tsc'), '--project', join(ROOT, 'tsconfig.library.json')];
  execFileSync(process.execPath, types, { stdio: 'inherit' });
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
