import type { Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';

export const MENDING_NOTICE =
  'JD Pricer changes a few lines of the @univerjs packages: see scripts/mend-univer.ts in its source.';

/** A file of Univer's, some text in it, and what the build puts in its place. */
const MENDS: readonly (readonly [file: RegExp, text: RegExp, replacement: string])[] = [
  // Univer rewrites a typed 0.10 as 0.1, and then copies each later piece of text from the typed formula at its shifted
  // place, so that "american" turns into something else. This takes the shift off again.
  [
    /sheets-ui.lib.es.index\.js$/,
    /replaceString\(str\.slice\(startIndex, endIndex\)/g,
    'replaceString(str.slice(startIndex - totalOffset, endIndex - totalOffset)',
  ],
  // Only Univer's word processor hyphenates, and its patterns for some eighty languages are 4 MB.
  [/engine-render.lib.es.doc-skeleton-.*\.js$/, /^\t\["[\w-]+"\]: \(\) => import\(.*$/gm, ''],
  // It would also build the tables that tell a text's language, for nothing but hyphenation.
  [/engine-render.lib.es.doc-skeleton-.*\.js$/, /import \{ franc \} from "franc-min"/g, 'const franc = () => "und"'],
  // Univer idles for 300 ms between mounting its page and drawing the sheet in it.
  [/[\\/]ui.lib.es.index\.js$/, /(\}, STEADY_TIMEOUT\);\s+\}), 300\)/g, '$1, 0)'],
];

export const mendUniver: Plugin = {
  name: 'mend Univer',
  setup(bundler) {
    const unused = new Set(MENDS);
    bundler.onLoad({ filter: new RegExp(MENDS.map(([file]) => file.source).join('|')) }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const mend of MENDS) {
        const [file, text, replacement] = mend;
        if (!file.test(path) || contents.search(text) < 0) continue;
        contents = contents.replace(text, replacement);
        unused.delete(mend);
      }
      return { contents };
    });
    bundler.onEnd(() => ({
      errors: [...unused].map(([, text]) => ({
        text: `Univer has changed. Check whether it still needs ${text} mended.`,
      })),
    }));
  },
};
