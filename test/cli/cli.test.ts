import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { LOCAL_URL } from '../../src/cli/manifest';
import { serve } from '../../src/cli/serve';
import { loadAddIn } from '../support/addin-page';
import { DIST, openSite } from '../support/browser';
import { PAPER_PRICES, putArguments } from '../support/paper-market';

const ROOT = path.resolve(__dirname, '../..');
let folder;
beforeEach(() => (folder = mkdtempSync(path.join(tmpdir(), 'jd-cli-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const cli = (...args) =>
  spawnSync(process.execPath, [path.join(ROOT, 'lib/cli.js'), ...args], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, HOME: folder, USERPROFILE: folder },
  });

describe('manifest', () => {
  test("the project's own has no namespace, and names only files that the build writes", () => {
    const manifest = readFileSync(path.join(ROOT, 'manifest.xml'), 'utf8');
    const files = manifest
      .split(LOCAL_URL)
      .slice(1)
      .map((rest) => rest.split('"')[0]);
    expect(files).toContain('functions.json');
    expect(files.filter((file) => !existsSync(path.join(DIST, file)))).toEqual([]);
    expect(manifest).not.toContain('Namespace');
  });

  test("one for a host points only there, and Microsoft's reader takes it", () => {
    cli('manifest', '--url', 'https://example.com/r&d $&/jd', '--namespace', 'JD', '--out', 'jd.xml');
    const file = path.join(folder, 'jd.xml');
    const manifest = readFileSync(file, 'utf8');
    expect(manifest).not.toContain('localhost');
    expect(manifest).toContain('"https://example.com/r&amp;d%20$&amp;/jd/taskpane.html?namespace=JD"');
    expect(manifest).toMatch(/<Namespace resid="Namespace"\/>[^]*<bt:String id="Namespace" DefaultValue="JD"\/>/);
    // The reader's dependencies do not load inside jest.
    const read = `require('office-addin-manifest').OfficeAddinManifest.readManifestFile(process.argv[1]).then((info) => console.log(JSON.stringify(info)))`;
    const { stdout } = spawnSync(process.execPath, ['-e', read, file], { cwd: ROOT, encoding: 'utf8' });
    expect(JSON.parse(stdout)).toMatchObject({ displayName: 'JD Pricer', hosts: ['Workbook'] });
  });

  test("its version is the package's, with a revision to deploy it again", () => {
    const { version } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
    expect(readFileSync(path.join(ROOT, 'manifest.xml'), 'utf8')).toContain(`<Version>${version}.0</Version>`);
    const { stdout } = cli('manifest', '--url', 'https://example.com/', '--revision', '12');
    expect(stdout).toContain(`<Version>${version}.12</Version>`);
  });

  test('it goes to standard output, and replaces a file only when told to', () => {
    const args = ['manifest', '--url', 'https://example.com/'];
    expect(cli(...args).stdout).toMatch(/^<\?xml/);
    writeFileSync(path.join(folder, 'mine.xml'), 'mine');
    expect(cli(...args, '--out', 'mine.xml').stderr).toMatch('--force');
    expect(readFileSync(path.join(folder, 'mine.xml'), 'utf8')).toBe('mine');
    expect(cli(...args, '--out', 'mine.xml', '--force').status).toBe(0);
  });
});

test.each([
  [['manifest'], 'needs --url'],
  [['manifest', '--url', 'http://example.com/'], 'needs an https address'],
  [['manifest', '--url', 'https://example.com/taskpane.html'], 'folder alone'],
  [['manifest', '--url', 'https://example.com/', '--namespace', '<x>'], '--namespace is "<x>"'],
  [['manifest', '--url', 'https://example.com/', '--revision', '1.5'], '--revision is "1.5"'],
  [['site'], 'needs one folder'],
  [['--port', 'abc'], '--port is "abc"'],
  [['--https'], 'office-addin-dev-certs install'],
  [['--prot', '1'], '--prot'],
  [['sevre'], '"sevre" is not a command'],
])('%j fails with a plain message', (args, message) => {
  const { status, stderr } = cli(...args);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('the copied site works under a sub-path, and is not copied over other files unasked', async () => {
  expect(cli('site', 'tools/jd', '--url', 'https://example.com/tools/jd/').status).toBe(0);
  expect(cli('site', 'tools').stderr).toMatch('not empty');
  const { functions } = JSON.parse(readFileSync(path.join(folder, 'tools/jd/functions.json'), 'utf8'));
  expect(functions[0].helpUrl).toBe('https://example.com/tools/jd/help/functions.html#jdput');

  const site = await openSite(folder);
  try {
    const page = await site.newPage();
    await loadAddIn(page, `${site.origin}/tools/jd`);
    expect(await page.evaluate((args) => excel.start('JDPUT', args).result, putArguments())).toEqual([
      [expect.closeTo(PAPER_PRICES.lattice.european, 4)],
    ]);
    expect(page.workers()[0].url()).toContain('/tools/jd/addin.js');
    await page.evaluate(() => excel.showPane());
    await page.getByRole('tab', { name: 'Activity' }).waitFor();
  } finally {
    await site.close();
  }
});

describe('the server', () => {
  let server;
  beforeEach(async () => {
    mkdirSync(path.join(folder, 'site'));
    writeFileSync(path.join(folder, 'site/page.html'), 'inside');
    writeFileSync(path.join(folder, 'outside.txt'), 'outside');
    ({ server } = await serve(path.join(folder, 'site'), 0));
  });
  afterEach(() => server.close());

  const statusOf = (target, method = 'GET') =>
    new Promise((resolve) => {
      const options = { host: '127.0.0.1', port: server.address().port, path: target, method, agent: false };
      request(options, (response) => resolve(response.resume().statusCode)).end();
    });

  test('listens on loopback, and serves only reads of its own folder', async () => {
    expect(server.address().address).toBe('127.0.0.1');
    expect([await statusOf('/page.html?v=1'), await statusOf('/page.html', 'PUT')]).toEqual([200, 405]);
    for (const target of [
      '/../outside.txt',
      '/%2e%2e/outside.txt',
      '/..%2foutside.txt',
      '/..\\outside.txt',
      '/%',
      '/%00',
    ]) {
      expect(await statusOf(target)).toBe(404);
    }
  });

  test('explains a busy port', () => {
    const { port } = server.address();
    expect(cli('--port', String(port)).stderr).toMatch(`Port ${port} is in use by another program`);
  });
});
