import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import webpack, { type Configuration } from 'webpack';
import configurations from '../webpack.config';
import { licences } from './licences';

/** Builds one of webpack's configurations into `folder`, with the licences of the packages that it bundles. */
export function bundle(name: keyof typeof configurations, folder: string): Promise<void> {
  const configuration: Configuration = configurations[name];
  const compiler = webpack({ ...configuration, output: { ...configuration.output, path: folder, clean: true } });
  return new Promise((resolve, reject) => {
    compiler.run((error, stats) => {
      if (!stats || stats.hasErrors()) return reject(error ?? new Error(stats?.toString('errors-only')));
      if (stats.hasWarnings()) console.warn(stats.toString('errors-warnings'));
      const { compilation } = stats;
      const bundled = [...compilation.modules].filter(
        (module) => compilation.moduleGraph.getPreOrderIndex(module) !== null,
      );
      const files = bundled.flatMap((module) => module.nameForCondition() ?? []);
      writeFileSync(join(folder, 'LICENSES.txt'), licences(compiler.context, files));
      // Closing writes the cache.
      compiler.close(() => resolve());
    });
  });
}
