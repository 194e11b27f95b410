import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Compiler } from 'webpack';

/** The licence of every package that a bundle's source `files` come from. Packages with one text share a copy of it. */
export function licences(root: string, files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []));
  const packagesByText = new Map<string, string[]>();
  for (const folder of [...folders].sort().map((relative) => path.resolve(root, relative))) {
    const read = (file: string) => readFileSync(path.join(folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const notices = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text = notices.map(read).join('\n').trim() || `Licence: ${license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByText].map(([text, names]) => `${names.join('\n')}\n\n${text}\n`).join(`\n${'='.repeat(80)}\n\n`);
}

/** Writes the licences of the packages that webpack bundles beside its output. */
export function licencesPlugin({ hooks, context, options }: Compiler): void {
  hooks.afterEmit.tap('licences', ({ modules, moduleGraph }) => {
    const bundled = [...modules].filter((module) => moduleGraph.getPreOrderIndex(module) !== null);
    const files = bundled.flatMap((module) => module.nameForCondition() ?? []);
    writeFileSync(path.join(options.output.path as string, 'LICENSES.txt'), licences(context, files));
  });
}
