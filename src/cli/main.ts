/** The `jd-pricer` command. It is bundled to lib/cli.js, so the package's root is the folder above. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { localCertificate } from './certificate';
import { copySite } from './copy-site';
import { LOCAL_PORT, manifestFor, manifestVersion, siteUrl } from './manifest';
import { serve } from './serve';
import { UsageError } from './usage-error';

const USAGE = `Usage:
  jd-pricer [serve] [--port ${LOCAL_PORT}] [--https]
      Serve the add-in and the sandbox on this machine. Excel needs --https.
  jd-pricer manifest --url https://host/path/ [--namespace JD] [--revision 1] [--out manifest.xml [--force]]
      Write a manifest for the site at that address, to standard output or to a file.
      To replace a centrally deployed manifest of the same release, raise --revision.
  jd-pricer site <folder> [--url https://host/path/] [--force]
      Copy the static site to a folder. With --url, Excel's help links point there.
  jd-pricer --help | --version`;

const ROOT = join(__dirname, '..');
const SITE = join(ROOT, 'dist');
const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;

function packageVersion(): string {
  return (JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}

async function serveCommand(args: string[]): Promise<void> {
  const { port = `${LOCAL_PORT}`, https } = parseArgs({ args, options: { port: text, https: flag } }).values;
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new UsageError(`--port is "${port}". Use 0 to 65535.`);
  const { url } = await serve(SITE, Number(port), https ? localCertificate() : undefined);
  console.log(`Sandbox: ${url}sandbox.html\nAdd-in:  ${url}taskpane.html\nPress Ctrl+C to stop.`);
}

function manifestCommand(args: string[]): void {
  const options = { url: text, namespace: text, revision: text, out: text, force: flag };
  const { url, namespace, revision, out, force } = parseArgs({ args, options }).values;
  if (url === undefined) throw new UsageError('manifest needs --url, the https address that the site is served at.');
  const template = readFileSync(join(ROOT, 'manifest.xml'), 'utf8');
  const manifest = manifestFor(template, siteUrl(url), manifestVersion(packageVersion(), revision), namespace);
  if (out === undefined) {
    process.stdout.write(manifest);
    return;
  }
  if (existsSync(out) && !force)
    throw new UsageError(`${out} exists. Name another file, or add --force to replace it.`);
  writeFileSync(out, manifest);
  console.log(`Wrote ${out}`);
}

function siteCommand(args: string[]): void {
  const { values, positionals } = parseArgs({ args, options: { url: text, force: flag }, allowPositionals: true });
  if (positionals.length !== 1) throw new UsageError('site needs one folder to copy to.');
  copySite(SITE, positionals[0], values.url === undefined ? undefined : siteUrl(values.url), values.force ?? false);
  console.log(`Copied the site to ${positionals[0]}`);
}

async function main(args: string[]): Promise<void> {
  const [command, ...rest] = args.length === 0 || args[0].startsWith('-') ? ['serve', ...args] : args;
  if (command === 'help' || rest.includes('--help') || rest.includes('-h')) console.log(USAGE);
  else if (rest.includes('--version')) console.log(packageVersion());
  else if (command === 'serve') await serveCommand(rest);
  else if (command === 'manifest') manifestCommand(rest);
  else if (command === 'site') siteCommand(rest);
  else throw new UsageError(`"${command}" is not a command.\n\n${USAGE}`);
}

main(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  // Errors with a code come from reading the arguments or from the file system, and explain themselves.
  const hint = error.code?.startsWith('ERR_PARSE_ARGS') ? `\n\n${USAGE}` : '';
  console.error(error instanceof UsageError || error.code ? `jd-pricer: ${error.message}${hint}` : error);
  process.exitCode = 1;
});
