import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Compiler } from 'webpack';

/** What the site is made from besides the modules that webpack reads, and so has to be told to watch. */
const OTHER_SOURCES = ['assets', 'docs', 'src/sandbox', 'src/workbook'];

/** Runs build-site.ts after each build. It gets a new process, so that a watch sees changes in what it imports. */
export function sitePlugin({ hooks, context, options }: Compiler): void {
  hooks.afterCompile.tap('site', ({ contextDependencies }) => {
    contextDependencies.addAll(OTHER_SOURCES.map((folder) => join(context, folder)));
  });
  hooks.afterEmit.tapPromise('site', async ({ errors }) => {
    const script = [require.resolve('tsx/cli'), join(__dirname, 'build-site.ts'), options.output.path as string];
    if (errors.length === 0) await promisify(execFile)(process.execPath, script);
  });
}
