import { JUMP_FITS } from '../../pricing/fitting/fit-types';
import { CUT_RULES, LATTICE_METHODS } from '../../pricing/lattice/settings';
import { EXERCISE_STYLES, OPTION_TYPES } from '../../pricing/model/contract';
import { MEAN_CONVENTIONS } from '../../pricing/model/mean-convention';
import { KINDS, SCHEDULE_KINDS } from '../../pricing/model/schedule-kinds';
import { EVENTS } from '../../pricing/probability';
import { GREEK_NAMES } from '../../pricing/risk/greek-names';
import { BOOK_OUTPUTS, DIVIDEND_RULES, SHIFTED_INPUTS } from '../../tasks/book/types';
import { ASSETS } from '../../tasks/validation/market';
import { bare } from './text';

/** Words by the forms that people type them in. Other forms are given without spaces or punctuation. */
export function vocabulary<Word extends string>(
  words: readonly Word[],
  otherForms: Partial<Record<Word, string>> = {},
): ReadonlyMap<string, Word> {
  return new Map(
    words.flatMap((word) => [bare(word), ...(otherForms[word]?.split(' ') ?? [])].map((form) => [form, word] as const)),
  );
}

const TYPES = vocabulary([...OPTION_TYPES, 'stock'], {
  put: 'p pe puts putoption',
  call: 'c ce calls calloption',
  stock: 'stocks stk share shares equity underlying spot',
});

const SHIFTED = vocabulary(SHIFTED_INPUTS, {
  S: 'spot',
  sigma: 'σ vol volatility',
  r: 'rate',
  q: 'yield',
  lambda: 'λ',
  gamma: 'γ',
  delta: 'δ',
  days: 'day',
});

/** The arguments and options that take a word. All others take a number. */
const VOCABULARIES = new Map<string, ReadonlyMap<string, string>>(
  Object.entries({
    type: TYPES,
    kind: vocabulary(SCHEDULE_KINDS, Object.fromEntries(SCHEDULE_KINDS.map((kind) => [kind, KINDS[kind].spellings]))),
    style: vocabulary(EXERCISE_STYLES, {
      european: 'e eu eur euro',
      american: 'a am amer us',
      bermudan: 'b be ber berm bermuda bermudian',
    }),
    greek: vocabulary(GREEK_NAMES, { volga: 'vomma' }),
    output: vocabulary<string>([...BOOK_OUTPUTS, 'model', 'schedule', 'quotes'], {
      pnl: 'p&l pl pandl',
      var: 'valueatrisk',
      es: 'expectedshortfall cvar',
      chance: 'chanceofprofit',
    }),
    mean: vocabulary(MEAN_CONVENTIONS, { percent: 'pct %' }),
    method: vocabulary(LATTICE_METHODS, { hs: 'uncut', markov: 'simonato' }),
    cut: vocabulary(CUT_RULES),
    curves: vocabulary(['shift'], { shift: 'shifts shifted' }),
    input1: SHIFTED,
    input2: SHIFTED,
    dividends: vocabulary(DIVIDEND_RULES),
    jumps: vocabulary(JUMP_FITS),
    asset: vocabulary(ASSETS, { futures: 'future' }),
    event: vocabulary(EVENTS, { below: 'under cdf', above: 'over', density: 'pdf', quantile: 'percentile' }),
  }),
);

export const takesWord = (name: string): boolean => VOCABULARIES.has(name);

/** The word that a cell stands for in the argument or option `name`, if any. */
export const wordOf = (name: string, cell: unknown): string | undefined => VOCABULARIES.get(name)?.get(bare(cell));
