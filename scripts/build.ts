/** Builds the site into dist/ (or the folder in JD_DIST), and the library and the command into lib/. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LOCAL_URL } from '../src/cli/manifest';
import { functionsJson } from '../src/functions/metadata';
import { buildHelp } from './build-help';
import { buildSandbox } from './build-sandbox';
import { htmlPage } from './page';

const ROOT = join(__dirname, '..');
const DIST = resolve(ROOT, process.env.JD_DIST ?? 'dist');

function run(tool: string, ...args: string[]): void {
  execFileSync(process.execPath, [require.resolve(tool), ...args], { cwd: ROOT, stdio: 'inherit' });
}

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
  run('webpack/bin/webpack.js', '--config-name', 'site', '--output-path', DIST);
  cpSync(join(ROOT, 'assets'), join(DIST, 'assets'), { recursive: true });
  writeFileSync(join(DIST, 'functions.json'), functionsJson(LOCAL_URL));
  writePages();
  buildHelp(DIST);
  await buildSandbox(DIST);
  if (process.env.JD_DIST) return;

  rmSync(join(ROOT, 'lib'), { recursive: true, force: true });
  run('webpack/bin/webpack.js', '--config-name', 'package');
  run('typescript/bin/tsc', '--project', 'tsconfig.library.json');
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
