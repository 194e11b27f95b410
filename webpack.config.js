// The build's steps are TypeScript, so that they can read the catalog of functions.
require('tsx/cjs');
const path = require('node:path');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { BannerPlugin } = require('webpack');
const { kernelsPlugin } = require('./scripts/build-kernels.ts');
const { sitePlugin } = require('./scripts/site-plugin.ts');
const { licencesPlugin } = require('./scripts/licences.ts');

const configuration = (name, folder, { output, plugins, ...settings }) => ({
  name,
  mode: 'production',
  context: __dirname,
  cache: {
    type: 'filesystem',
    cacheDirectory: path.join(__dirname, '.cache'),
    name,
    buildDependencies: { config: [__filename] },
  },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: {
    rules: [
      // `npm run typecheck` checks the types.
      { test: /\.tsx?$/, loader: 'ts-loader', options: { transpileOnly: true } },
      { test: /\.css$/, use: ['style-loader', 'css-loader'] },
    ],
  },
  output: { path: path.join(__dirname, folder), clean: true, ...output },
  plugins: [kernelsPlugin, licencesPlugin, ...plugins],
  performance: false,
  stats: 'errors-warnings',
  ...settings,
});

module.exports = [
  // The add-in, the sandbox and the help pages. Deployed manifests name these files, so their paths are permanent.
  configuration('site', 'dist', {
    target: ['web', 'es2022'],
    entry: { addin: './src/excel/main.ts', worker: './src/sandbox/worker.ts', sandbox: './src/sandbox/main.ts' },
    output: { publicPath: '', chunkFilename: '[name].[contenthash:8].js' },
    // The default minifier is several times slower over Fluent UI. The licences go to a file of their own.
    optimization: {
      minimizer: [
        new MinimizerPlugin({ minify: MinimizerPlugin.esbuildMinify, minimizerOptions: { legalComments: 'none' } }),
      ],
    },
    plugins: [sitePlugin],
  }),
  // The library and the command.
  configuration('package', 'lib', {
    target: 'node20',
    entry: {
      // Assigning each export by name lets an ES module import them too.
      index: { import: './src/library/index.ts', library: { type: 'commonjs-static' } },
      cli: './src/cli/main.ts',
    },
    optimization: { minimize: false },
    plugins: [new BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli' })],
  }),
];
