/** Installs the dependencies unless they match the lock file. It is plain JavaScript because it runs before them. */
const { spawnSync } = require('node:child_process');
const { existsSync, statSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');
const installed = join(ROOT, 'node_modules/.package-lock.json');

if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(join(ROOT, 'package-lock.json')).mtimeMs) {
  console.log('Installing the dependencies…');
  // npm is a batch file on Windows, which only a shell can run.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts', { cwd: ROOT, stdio: 'inherit', shell: true });
  process.exitCode = status ?? 1;
}
