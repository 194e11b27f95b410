import Papa from 'papaparse';
import { requireCells, requireOnSheet } from '../size';

/** The first wins a tie: a comma is often inside a number or a name, and a tab never is. */
const DELIMITERS = ['\t', ';', '|', ','];

/** Enough characters to reach well past any title rows. */
const SAMPLE = 100_000;

/** A field between other delimiters that is a number with a decimal comma. That comma is no sign of a delimiter. */
const DECIMAL_COMMA = /([;\t|]|^(?=.*[;\t|])) *[-+]?[\d.]+,\d+ ?%?(?=[;\t|]|$)/gm;

/** Excel's own way for a file to name its delimiter. */
const DECLARED = /^"?sep=(.)"?[^\S\n]*\n/i;

/**
 * How well a delimiter fits: the rows that it splits, with those of the commonest length counted twice. Papa Parse's own
 * guess looks at ten rows, which a title can fill.
 */
function fitOf(sample: string, delimiter: string): number {
  const lengths = Papa.parse<string[]>(sample, { delimiter, newline: '\n' })
    .data.map((row) => row.length)
    .filter((length) => length > 1);
  const counts = new Map<number, number>();
  for (const length of lengths) counts.set(length, (counts.get(length) ?? 0) + 1);
  return lengths.length + Math.max(0, ...counts.values());
}

function guessDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE).replace(DECIMAL_COMMA, '$1');
  const fits = DELIMITERS.map((delimiter) => fitOf(sample, delimiter));
  const best = Math.max(...fits);
  return best === 0 ? ',' : DELIMITERS[fits.indexOf(best)];
}

/** The fields of each row, however many it has, and what separates them. */
export function split(whole: string): { rows: string[][]; delimiter: string } {
  const declared = DECLARED.exec(whole);
  const text = whole.slice(declared?.[0].length).trimEnd();
  const delimiter = declared?.[1] ?? guessDelimiter(text);
  const rows: string[][] = [];
  let cells = 0;
  // A space before an opening quote would make the quote part of the text, and split the field at its commas.
  const tight = text.replace(/([,;|\t]) +(?="[^"])/g, '$1');
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      // A quote that is not closed would swallow the rows after it.
      if (errors.length > 0)
        throw new Error(`Row ${rows.length + 1} has a quotation mark that does not close its field.`);
      while (data.at(-1) === '') data.pop();
      requireOnSheet(rows.length, data.length - 1);
      requireCells((cells += data.length));
      rows.push(data);
    },
  });
  return { rows, delimiter };
}
