const path = require('node:path');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { BannerPlugin } = require('webpack');

const config = (name, settings) => ({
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
  performance: false,
  stats: 'errors-warnings',
  ...settings,
});

module.exports = [
  config('site', {
    target: ['web', 'es2020'],
    entry: { addin: './src/addin.ts', worker: './src/runtime/worker.ts', sandbox: './src/sandbox/main.ts' },
    output: {
      path: path.resolve(__dirname, 'dist'),
      publicPath: '',
      chunkFilename: '[name].[contenthash:8].js',
      clean: true,
    },
    // The default minifier takes most of a minute over Fluent UI.
    optimization: { minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.esbuildMinify })] },
  }),
  config('package', {
    target: 'node20',
    entry: {
      // Assigning each export by name lets an ES module import them too.
      index: { import: './src/pricing/index.ts', library: { type: 'commonjs-static' } },
      cli: './src/cli/main.ts',
    },
    output: { path: path.resolve(__dirname, 'lib') },
    optimization: { minimize: false },
    plugins: [new BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli' })],
  }),
];
