import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createAddIn } from '../src/functions';
import { FUNCTION_NAMES, PARAMETERS, signatureOf } from '../src/functions/catalog';
import { CellError } from '../src/functions/cells';
import { syntheticChain } from '../src/taskpane/examples/chain';
import { TOP_LEFT } from '../src/workbook/address';
import { Layout } from '../src/workbook/layout';
import { DIST } from './support/browser';
import { pricesOf, simulatedReturns, weekdays } from './support/histories';

const ROOT = path.resolve(__dirname, '..');
const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

/** A formula, in a code block or in backticks, and what the page says that it gives. */
const EXAMPLE = /(?:^|`)=([A-Z]+\([^`→\n]*\))(?: +→ (.*))?/gm;
const examples = PAGES.flatMap((page) =>
  [...read(page).matchAll(EXAMPLE)].map(([, formula, shown]) => ({ page, formula, shown })),
);

const addIn = createAddIn();
const FUNCTIONS = {
  SQRT: Math.sqrt,
  EXP: Math.exp,
  VLOOKUP: async (label, table, column) => [[(await table).find(([own]) => own === label)[column - 1]]],
  FALSE: false,
  ...Object.fromEntries(FUNCTION_NAMES.map((name) => [name, (...args) => addIn.evaluate({ name, args }).result])),
};

/** The pane's synthetic chain, by rows from A1. */
const chainSheet = [];
beforeAll(async () => {
  for (const { area, contents } of new Layout(await syntheticChain(addIn), TOP_LEFT).blocks) {
    contents.forEach((cells, i) =>
      cells.forEach((cell, j) => ((chainSheet[area.row + i] ??= [])[area.column + j] = cell)),
    );
  }
});

function historySheet() {
  const dates = weekdays(2521);
  return [['Date', 'Close'], ...pricesOf(simulatedReturns(1, 2520)).map((price, i) => [dates[i], price])];
}

/** A page's first table, as if it were typed from A1. */
function firstTable(page) {
  const lines = /(^\|.*\n)+/m.exec(read(page))![0].trim().split('\n');
  return lines
    .filter((_, i) => i !== 1)
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

/** Excel's syntax differs from JavaScript's, in these examples, only in percents, arrays, references and omitted arguments. */
function evaluate(page, formula) {
  const script = formula
    .replace(/"[^"]*"|([\d.]+)%/g, (text, number) => (number ? `(${number}/100)` : text))
    .replace(/\{([^}]*)\}/g, (_, cells) => `[[${cells.replace(/;/g, '],[')}]]`)
    .replace(/\bA(\d+)(?::([A-Z])(\d+))?/g, (_, top, last = 'A', bottom = top) => `range(${top},${bottom},'${last}')`)
    .replace(/\bJD[A-Z]+\(/g, 'await $&')
    .replaceAll('&', '+')
    .replace(/,(?=,)/g, ',null');
  const range = (top, bottom, last) =>
    (formula.includes('JDFIT') ? chainSheet : formula.includes('JDESTIMATE') ? historySheet() : firstTable(page))
      .slice(top - 1, bottom)
      .map((cells) => cells.slice(0, last.charCodeAt(0) - 64));
  return new Function('range', ...Object.keys(FUNCTIONS), `return (async () => ${script})()`)(
    range,
    ...Object.values(FUNCTIONS),
  );
}

test('every function has an example', () => {
  expect(FUNCTION_NAMES.filter((name) => !examples.some(({ formula }) => formula.includes(name)))).toEqual([]);
});

test.each(examples)('$page: =$formula gives $shown', async ({ page, formula, shown }) => {
  const cells = [await evaluate(page, formula)].flat(2);
  expect(cells.filter((cell) => cell instanceof CellError)).toEqual([]);
  const figures = shown?.split('; ') ?? [];
  const numbers = cells.filter((cell) => typeof cell === 'number');
  expect(figures.map((figure, i) => numbers[i].toFixed(figure.split('.')[1]?.length ?? 0))).toEqual(figures);
});

test("the library's example prints what its comments say", () => {
  const [, script] = /```js\n([^]*?)```/.exec(read('docs/library.md'))!;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT, encoding: 'utf8' });
  expect(output.trim().split(/\r?\n/)).toEqual([...script.matchAll(/; \/\/ (.*)/g)].map(([, comment]) => comment));
});

test.each(FUNCTION_NAMES)('%s has its signature in the manual, and its arguments on the help page', (name) => {
  expect(read('docs/functions.md')).toContain(signatureOf(name));
  const help = readFileSync(path.join(DIST, 'help/functions.html'), 'utf8');
  expect(help.split(`<h2 id="${name.toLowerCase()}">`)[1].split('<h2')[0]).toContain(PARAMETERS.options.slice(0, 12));
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [
    ...read(page)
      .replace(/<img src="([^"]*)"/g, ']($1)')
      .matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? path.join(ROOT, path.dirname(page), file) : path.join(ROOT, page);
    if (!anchor) return !existsSync(target);
    return !readFileSync(path.join(DIST, 'help', `${path.basename(target, '.md')}.html`), 'utf8').includes(
      `id="${anchor}"`,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
