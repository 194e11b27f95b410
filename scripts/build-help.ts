import { marked } from 'marked';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTION_NAMES, FUNCTIONS, PARAMETERS, parametersOf, signatureOf } from '../src/functions/catalog';
import { htmlPage } from './page';

const DOCS = join(__dirname, '../docs');

const STYLE = `<style>
:root { color-scheme: light dark; }
body { font: 15px/1.5 'Segoe UI', system-ui, sans-serif; max-width: 56rem; margin: 0 auto; padding: 0 1rem 3rem; }
h2 { margin-top: 2.5rem; }
table { border-collapse: collapse; display: block; overflow-x: auto; margin: 1rem 0; }
th, td { border-bottom: 1px solid #8884; padding: 0.25rem 0.75rem 0.25rem 0; text-align: left; vertical-align: top; }
code { font-size: 0.9em; overflow-wrap: break-word; }
pre { background: #8882; padding: 0.75rem; white-space: pre-wrap; overflow-wrap: anywhere; }
img { max-width: 100%; }
</style>`;

/** Excel's help link lands on a function's heading, so its arguments go right under it. */
function withArguments(markdown: string): string {
  return FUNCTION_NAMES.reduce((text, name) => {
    const rows = parametersOf(name).map((parameter) => `| \`${parameter}\` | ${PARAMETERS[parameter]} |`);
    const reference = [
      `\`${signatureOf(name)}\`\n`,
      `${FUNCTIONS[name].description}\n`,
      '| Argument | Meaning |',
      '|-|-|',
      ...rows,
    ];
    return text.replace(new RegExp(`^## ${name}\\r?\\n`, 'm'), (heading) => `${heading}\n${reference.join('\n')}\n`);
  }, markdown);
}

const anchor = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/<[^>]*>|&[^;]*;|[^\w -]/g, '')
    .replace(/ /g, '-');

/** Writes each page of the manual as HTML. */
export function buildHelp(dist: string): void {
  const folder = join(dist, 'help');
  mkdirSync(folder, { recursive: true });
  if (existsSync(join(DOCS, 'images'))) cpSync(join(DOCS, 'images'), join(folder, 'images'), { recursive: true });
  for (const file of readdirSync(DOCS).filter((name) => name.endsWith('.md'))) {
    const markdown = readFileSync(join(DOCS, file), 'utf8');
    const html = marked(withArguments(markdown), { async: false })
      .replace(
        /<(h[23])>(.*)<\/\1>/g,
        (_, tag: string, text: string) => `<${tag} id="${anchor(text)}">${text}</${tag}>`,
      )
      .replace(/(href="[\w-]+)\.md/g, '$1.html');
    const title = `${/^# (.*)/.exec(markdown)?.[1]} - JD Pricer`;
    const page = htmlPage({ kind: 'help', title, head: STYLE, body: `<main>${html}</main>` });
    writeFileSync(join(folder, file.replace(/md$/, 'html')), page);
  }
}
