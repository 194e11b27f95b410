import path from 'node:path';
import { chromium, type BrowserContextOptions } from 'playwright-core';
import { findBrowser } from '../../scripts/find-browser';
import { serve } from '../../src/cli/serve';

export const DIST = path.resolve(__dirname, '../../dist');

/** A Chromium that can reach nothing but loopback. */
export const launchBrowser = () =>
  chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1'],
  });

/** Serves the built site on loopback, beside a browser. */
export async function openSite(folder = DIST) {
  const { server, url } = await serve(folder, 0);
  const browser = await launchBrowser();
  return {
    browser,
    origin: new URL(url).origin,
    newPage: (options?: BrowserContextOptions) => browser.newPage(options),
    async close() {
      await browser.close();
      server.close();
    },
  };
}
