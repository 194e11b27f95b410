const path = require('node:path');

const shared = {
  mode: 'production',
  context: __dirname,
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
};

const cache = (name) => ({ type: 'filesystem', name, buildDependencies: { config: [__filename] } });

module.exports = [
  {
    ...shared,
    name: 'site',
    cache: cache('site'),
    target: ['web', 'es2020'],
    entry: { addin: './src/addin.ts', sandbox: './src/sandbox/main.ts' },
    output: { path: path.resolve(__dirname, 'dist'), filename: '[name].js', chunkFilename: '[name].[contenthash:8].js' },
  },
];
