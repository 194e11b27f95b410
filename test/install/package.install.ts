import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../support/browser';
import { PAPER_PUT } from '../support/paper-market';
import { eventually, openSandbox } from '../support/sandbox-page';

const ROOT = path.resolve(__dirname, '../..');
const FORMULA = '=JDPUT(40,40,0.08,SQRT(0.05),5,0,SQRT(0.05),1,400,"american")';

/** A user's shell has none of the settings that npm hands to this project's scripts. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));

const SOURCES = {
  tarball(folder) {
    execSync(`npm pack --pack-destination "${folder}"`, { cwd: ROOT, env, stdio: 'pipe' });
    return `./${readdirSync(folder).find((file) => file.endsWith('.tgz'))}`;
  },
  'git URL': () => `git+${pathToFileURL(ROOT)}`,
};

describe.each(Object.keys(SOURCES))('installed from a %s', (source) => {
  let folder;
  const run = (command) => execSync(command, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });

  beforeAll(() => {
    folder = mkdtempSync(path.join(tmpdir(), 'jd-install-'));
    writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
    run(`npm install "${SOURCES[source](folder)}"`);
  }, 1_500_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test('the command serves a sandbox that prices a formula', async () => {
    const server = spawn(process.execPath, ['node_modules/jd-pricer/lib/cli.js', '--port', '0'], { cwd: folder });
    const browser = await launchBrowser();
    try {
      const [origin] = /http:\/\/[\d.:]+/.exec(String(await once(server.stdout, 'data')))!;
      const sandbox = await openSandbox({ origin, newPage: (options) => browser.newPage(options) });
      await sandbox.enter('H30', FORMULA);
      await eventually(async () => expect(Number(await sandbox.shown('H30'))).toBeCloseTo(7.027, 4));
      expect(sandbox.faults).toEqual([]);
    } finally {
      await browser.close();
      server.kill();
    }
  }, 300_000);

  test('npx finds the command, and it writes a manifest', () => {
    expect(run('npx --no jd-pricer manifest --url https://example.com/jd')).toContain(
      'https://example.com/jd/taskpane.html',
    );
  });

  test('a typed script compiles against the library and gets the price', () => {
    const input = JSON.stringify({ ...PAPER_PUT, n: 400, style: 'american' });
    writeFileSync(
      path.join(folder, 'script.mts'),
      `import { price } from 'jd-pricer';\nconsole.log(price(${input}).toFixed(4));`,
    );
    run(`node "${require.resolve('typescript/bin/tsc')}" --strict --module node16 script.mts`);
    expect(run('node script.mjs').trim()).toBe('7.0270');
  });
});
