/** `npm run dev`: serves the site, and rebuilds it on every change. Arguments go to the server. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import webpack, { type Configuration } from 'webpack';

const configurations = createRequire(__filename)('../webpack.config.js') as Configuration[];
let server: ChildProcess | undefined;
let restarts = Promise.resolve();

/** The server lists the site's files only as it starts, so each build needs a new one. */
async function restartServer(): Promise<void> {
  const old = server?.removeAllListeners('exit');
  if (old?.kill()) await once(old, 'exit');
  server = spawn(process.execPath, [join(__dirname, '../lib/cli.js'), ...process.argv.slice(2)], {
    stdio: ['ignore', old ? 'ignore' : 'inherit', 'inherit'],
  }).on('exit', (code) => process.exit(code ?? 0));
  if (old) console.log(`Rebuilt at ${new Date().toLocaleTimeString()}. Reload the page to see it.`);
}

webpack(configurations).watch({}, (error, stats) => {
  if (!stats || stats.hasErrors()) console.error(error ?? stats?.toString('errors-only'));
  else restarts = restarts.then(restartServer);
});

for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.on(signal, () => (server ? server.kill() : process.exit(0)));
}
