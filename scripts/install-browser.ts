/** Installs a browser for the tests if there is none: Debian's where that needs no password, else Playwright's. */
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser';

if (!findBrowser()) {
  console.log('Installing Chromium for the browser tests…');
  const command =
    process.getuid?.() === 0 && existsSync('/etc/debian_version')
      ? 'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation'
      : 'npx playwright-core install chromium';
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
