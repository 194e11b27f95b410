/** `npm start`: sideloads the add-in where desktop Excel is installed, and serves the sandbox elsewhere. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

function hasDesktopExcel(): boolean {
  if (process.platform === 'darwin') return existsSync('/Applications/Microsoft Excel.app');
  const key = 'HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe';
  return process.platform === 'win32' && spawnSync('reg', ['query', key]).status === 0;
}

/** Runs one of Microsoft's tools, and says whether it succeeded. */
function officeTool(name: string, ...args: string[]): boolean {
  const tool = join(ROOT, 'node_modules', name, 'cli.js');
  return spawnSync(process.execPath, [tool, ...args], { cwd: ROOT, stdio: 'inherit' }).status === 0;
}

/** Starts the server, and says once it is listening, or has failed to. */
async function startServer(args: string[]): Promise<boolean> {
  const server = spawn(process.execPath, [join(ROOT, 'lib/cli.js'), ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  server.stdout.pipe(process.stdout);
  server.on('exit', (code) => (process.exitCode = code ?? 0));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => server.kill());
  return Promise.race([once(server.stdout, 'data').then(() => true), once(server, 'exit').then(() => false)]);
}

async function main(args: string[]): Promise<void> {
  const serverArgs = args.filter((arg) => arg !== '--sandbox');
  // The manifest names one port, so any choice of the server's means the sandbox.
  if (args.length > 0 || !hasDesktopExcel()) {
    await startServer(serverArgs);
  } else if (!officeTool('office-addin-dev-certs', 'install')) {
    console.error('Excel needs a trusted localhost certificate, and none was installed. Serving the sandbox instead.');
    await startServer([]);
  } else if (await startServer(['--https'])) {
    const sideloaded = officeTool('office-addin-debugging', 'start', 'manifest.xml', 'desktop', '--no-debug');
    if (!sideloaded) console.error('Excel did not take the add-in: see docs/install.md. The sandbox is still served.');
  }
}

void main(process.argv.slice(2));
