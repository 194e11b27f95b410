/** Adds to webpack's scripts the rest of the site: its pages, the functions' metadata, the help and the sandbox's sheet. */
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOCAL_URL } from '../src/cli/manifest';
import { functionsJson } from '../src/functions/metadata';
import { addInPage } from './add-in-page';
import { buildHelp } from './build-help';
import { buildSandbox } from './build-sandbox';
import { htmlPage } from './page';

const ROOT = join(__dirname, '..');

function writePages(dist: string): void {
  const hash = createHash('sha256').update(readFileSync(join(dist, 'addin.js')));
  const index = htmlPage({
    kind: 'sandbox',
    title: 'JD Pricer',
    head: '<meta http-equiv="refresh" content="0; url=sandbox.html" />',
    body: '<a href="sandbox.html">Open the sandbox</a>',
  });
  writeFileSync(join(dist, 'taskpane.html'), addInPage(hash.digest('hex').slice(0, 8)));
  writeFileSync(join(dist, 'index.html'), index);
}

async function buildSite(dist: string): Promise<void> {
  cpSync(join(ROOT, 'assets'), join(dist, 'assets'), { recursive: true });
  writeFileSync(join(dist, 'functions.json'), functionsJson(LOCAL_URL));
  writePages(dist);
  buildHelp(dist);
  await buildSandbox(dist);
}

buildSite(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
