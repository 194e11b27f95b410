const js = require('@eslint/js');
const reactHooks = require('eslint-plugin-react-hooks');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

const ASSEMBLY = 'src/pricing/kernels/assembly/**';

/** Each folder of src may import only from itself and from those before it. The two hosts know nothing of each other. */
const LAYERS = ['pricing', 'tasks', 'runtime', 'functions', 'workbook', 'taskpane'];
const ENTRIES = ['excel', 'sandbox', 'cli', 'library'];

/** What the pane may not import: all of the lower layers but their vocabulary, their readers and validation. */
const VOCABULARY =
  'model/|refusal|work|limits|risk/greek-names|lattice/settings|numerics/statistics|[a-z]+/(fit-)?types|fitting/packed-quotes';
const ENGINE = `^(\\.\\./)+(functions(/index|/plans.*|/evaluation)?$|runtime/(?!slicer|outcome$)|tasks/(?!validation/|book/types)|pricing/(?!${VOCABULARY}))`;

function layer(folder) {
  const later = LAYERS.includes(folder) ? LAYERS.slice(LAYERS.indexOf(folder) + 1) : [];
  const forbidden = [...later, ...ENTRIES.filter((entry) => entry !== folder)];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)` }] }],
    },
  };
}

module.exports = defineConfig(
  { ignores: ['dist', 'lib', '.cache', '**/*.generated.ts'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.ts', `${ASSEMBLY}/*.ts`], extends: [typescript.configs.recommended] },
  {
    files: ['{src,scripts,bench}/**/*.{ts,tsx}'],
    ignores: [ASSEMBLY],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['src/**/*.tsx', 'src/taskpane/**/*.ts'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  [...LAYERS, ...ENTRIES].map(layer),
  {
    files: ['src/{taskpane,workbook}/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: ENGINE, allowTypeImports: true, message: 'The pane computes only through AddIn.' }] },
      ],
    },
  },
  {
    files: ['src/{pricing,tasks}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'self', 'Worker', 'Office', 'Excel', 'process'] },
  },
);
