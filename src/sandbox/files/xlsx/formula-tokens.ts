const TEXT = /"(?:[^"]|"")*"/;
const SHEET = /(?:'(?:[^']|'')*'|(?:\[\d+\])?[\p{L}\d_.]*)!/u;
const ERROR = /#(?:N\/A|[A-Z/0]+[!?])/;
/** A name, a number or a cell. */
const WORD = /[\p{L}\d_.$\\]+/u;
/** The part of a table's reference in brackets, one pair deep at most inside. An apostrophe escapes what follows it. */
const BRACKETS = /\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]/;

const TOKEN = new RegExp(
  `${TEXT.source}|${ERROR.source}|(?:${SHEET.source})?${WORD.source}(?:${BRACKETS.source})?|${SHEET.source}|${BRACKETS.source}|.`,
  'gsu',
);

/** Splits a formula so that each text, name and reference with its sheet is whole, and nothing inside one is rewritten. */
export const tokensOf = (formula: string): string[] => formula.match(TOKEN) ?? [];

export const isCall = (tokens: readonly string[], index: number): boolean =>
  tokens[index + 1] === '(' && /^[^"].*\w$|^\w$/.test(tokens[index]);
