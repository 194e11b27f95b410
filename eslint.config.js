const js = require('@eslint/js');
const reactHooks = require('eslint-plugin-react-hooks');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

const ASSEMBLY = 'src/pricing/kernels/assembly/**';

/** Forbids `folder` to import from the folders that come before it in a request's flow. */
const layer = (folder, forbidden) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)` }] }],
  },
});

module.exports = defineConfig(
  { ignores: ['dist', 'lib', '**/*.generated.ts'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.ts', `${ASSEMBLY}/*.ts`], extends: [typescript.configs.recommended] },
  {
    files: ['{src,scripts,bench}/**/*.{ts,tsx}', 'webpack.config.ts'],
    ignores: [ASSEMBLY],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['src/**/*.tsx', 'src/taskpane/**/*.ts'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer('pricing', ['runtime', 'functions', 'taskpane', 'sandbox', 'cli']),
  layer('runtime', ['functions', 'taskpane', 'sandbox', 'cli']),
  layer('functions', ['taskpane', 'sandbox', 'cli']),
  {
    files: ['src/pricing/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'self', 'Worker', 'Office', 'Excel', 'process'] },
  },
);
