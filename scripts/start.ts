/** `npm start`: sideloads the add-in where desktop Excel is installed, and serves the sandbox elsewhere. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

const NO_CERTIFICATE =
  'Excel needs a trusted localhost certificate, and none was installed. Serving the sandbox instead.';
const NOT_SIDELOADED = 'Excel did not take the add-in: see docs/install.md. The sandbox is still served.';

function hasDesktopExcel(): boolean {
  if (process.platform === 'darwin') return existsSync('/Applications/Microsoft Excel.app');
  const key = 'HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe';
  return process.platform === 'win32' && spawnSync('reg', ['query', key]).status === 0;
}

// Microsoft's tools are called as libraries, which throw. As commands they print a failure and exit with 0.
async function installCertificate(): Promise<void> {
  const { ensureCertificatesAreInstalled } = await import('office-addin-dev-certs');
  await ensureCertificatesAreInstalled();
}

async function sideload(): Promise<void> {
  const { AppType, startDebugging } = await import('office-addin-debugging');
  await startDebugging(join(ROOT, 'manifest.xml'), { appType: AppType.Desktop, enableDebugging: false });
}

/** Says whether a step succeeded. If not, prints its reason and then what follows from it. */
async function attempt(step: () => Promise<void>, consequence: string): Promise<boolean> {
  try {
    await step();
    return true;
  } catch (error) {
    console.error(`${(error as Error).message}\n${consequence}`);
    return false;
  }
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
  } else if (!(await attempt(installCertificate, NO_CERTIFICATE))) {
    await startServer([]);
  } else if (await startServer(['--https'])) {
    await attempt(sideload, NOT_SIDELOADED);
  }
}

void main(process.argv.slice(2));
