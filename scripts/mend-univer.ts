import type { Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';

export const MENDING_NOTICE =
  'JD Pricer changes a few lines of the @univerjs packages: see scripts/mend-univer.ts in its source.';

const FORMULAS = /engine-formula.lib.es.plugin-.*\.js$/;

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
  // Univer takes one cell of a range unasked, as Excel did before it had spills: in the result of IF, in a sum such as
  // SUM(A1:A3+1), in the criteria of COUNTIFS and in the result of LINEST. An opened file says where with `@`.
  [FORMULAS, /this\._preserveLazyIfSelectedReferenceArray\(node\)/g, 'true'],
  [FORMULAS, /newArray\.setLegacyImplicitForAggregate\(true\)/g, ''],
  [FORMULAS, /this\._legacyImplicitDerivedCriteria\(variants\)/g, 'variants'],
  [FORMULAS, /"returnsLegacyArrayAsScalar", true/g, '"returnsLegacyArrayAsScalar", false'],
  // It would take @INDEX(A1:A9,B1) to depend on the one cell that it gives at present, and not on B1.
  [
    FORMULAS,
    /node\.nodeType === 11 && node\.getToken\(\) === "@"/g,
    '$& && this._isStaticReference(node.getChildren()[0])',
  ],
  // Excel lets a name be a function's as well, as Rate and Price are. Univer calculates with one, but will not define it.
  [/[\\/]sheets.lib.es.index\.js$/, /if \(functionService\.hasExecutor\(name\.toUpperCase\(\)\)\) return .*/g, ''],
  // A name that is renamed would keep its old spelling after a minus or an `@`.
  [
    /sheets-formula.lib.es.index\.js$/,
    /oldDefinedName\.name !== node\.token\) return null;\s+return type === 14 \? definedName/g,
    'oldDefinedName.name !== node.token.replace(/^[-@]+/, "")) return null; return type === 14 ? /^[-@]*/.exec(node.token)[0] + definedName',
  ],
  // OFFSET takes a whole column's height for NaN, and then sums to 0.
  [
    FORMULAS,
    /const rowCount = reference\.getRowCount\(\);\s+const columnCount = reference\.getColumnCount\(\);(?=\s+let _rows )/g,
    'const at = reference.getRangePosition(), rowCount = at.endRow - at.startRow + 1, columnCount = at.endColumn - at.startColumn + 1;',
  ],
  // The lexer refuses an array after an operator, as in 1+{1,2}, unless a bracket or a call comes first.
  [FORMULAS, /if \(!this\._formulaSpellCheck\(\)\) return "#VALUE!";/g, ''],
  // REDUCE would run once for each cell of an array that it starts from, where Excel carries the array along.
  [FORMULAS, /if \(_initialValue\.isArray\(\)\) return _initialValue\.mapValue\(.*, _arrayReference\)\);/g, ''],
  // Each calculation goes through every cell twice for spills marked with `ref`, which only a saved file's cells have.
  [FORMULAS, /this\._initSheetArrayFormulaData\(unitId, sheetId, cellMatrix\);/g, ''],
  // INDEX has checked the range's size by then. This check only refuses the blank cells of a whole column past the sheet.
  [FORMULAS, /if \(referenceStartRow > endRow \|\| referenceStartColumn > endColumn\) return .*/g, ''],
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
