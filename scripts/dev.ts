/** `npm run dev`: rebuilds on every change, and serves the site once it is first built. Arguments go to the server. */
import { spawn, type ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import webpack, { type Configuration } from 'webpack';

const configurations = createRequire(__filename)('../webpack.config.js') as Configuration[];
let server: ChildProcess | undefined;

webpack(configurations).watch({}, (error, stats) => {
  if (!stats || stats.hasErrors()) return console.error(error ?? stats?.toString('errors-only'));
  console.log(`Built at ${new Date().toLocaleTimeString()}. Reload the page to see it.`);
  server ??= spawn(process.execPath, [join(__dirname, '../lib/cli.js'), ...process.argv.slice(2)], {
    stdio: 'inherit',
  }).on('exit', (code) => process.exit(code ?? 0));
});

for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.on(signal, () => (server ? server.kill() : process.exit(0)));
}
