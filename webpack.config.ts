import MinimizerPlugin from 'minimizer-webpack-plugin';
import { BannerPlugin, type Configuration } from 'webpack';

const configuration = (name: string, settings: Configuration): Configuration => ({
  name,
  mode: 'production',
  context: __dirname,
  cache: { type: 'filesystem', name, buildDependencies: { config: [__filename] } },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: {
    rules: [
      // `npm run typecheck` checks the types.
      { test: /\.tsx?$/, loader: 'ts-loader', options: { transpileOnly: true } },
      { test: /\.css$/, use: ['style-loader', 'css-loader'] },
    ],
  },
  ...settings,
  performance: false,
});

/** scripts/build.ts runs these. */
export default {
  site: configuration('site', {
    target: ['web', 'es2022'],
    entry: { addin: './src/addin.ts', worker: './src/runtime/worker.ts', sandbox: './src/sandbox/main.ts' },
    output: { publicPath: '', chunkFilename: '[name].[contenthash:8].js' },
    // The default minifier is several times slower over Fluent UI. The licences go to a file of their own.
    optimization: {
      minimizer: [
        new MinimizerPlugin({ minify: MinimizerPlugin.esbuildMinify, minimizerOptions: { legalComments: 'none' } }),
      ],
    },
  }),
  package: configuration('package', {
    target: 'node20',
    entry: {
      // Assigning each export by name lets an ES module import them too.
      index: { import: './src/pricing/index.ts', library: { type: 'commonjs-static' } },
      cli: './src/cli/main.ts',
    },
    optimization: { minimize: false },
    plugins: [new BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli' })],
  }),
};
