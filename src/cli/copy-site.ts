import { cpSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { functionsJson } from '../functions/metadata';
import { UsageError } from './usage-error';

/** Copies the built site to `target`. Only Excel's help links depend on where it will be served: they need `url`. */
export function copySite(site: string, target: string, url: string | undefined, overwrite: boolean): void {
  if (existsSync(target)) {
    if (!statSync(target).isDirectory()) throw new UsageError(`${target} is a file. Name a folder.`);
    if (!overwrite && readdirSync(target).length > 0) {
      throw new UsageError(`${target} is not empty. Name a new folder, or add --force to write over its files.`);
    }
  }
  cpSync(site, target, { recursive: true });
  writeFileSync(join(target, 'functions.json'), functionsJson(url));
}
