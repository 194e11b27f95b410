import { CUT_RULES, LATTICE_METHODS } from '../../pricing/lattice/settings';
import { EXERCISE_STYLES, OPTION_TYPES } from '../../pricing/model/contract';
import { MEAN_CONVENTIONS } from '../../pricing/model/mean-convention';
import { GREEK_NAMES } from '../../pricing/risk/greek-names';
import { SCHEDULE_KINDS } from '../../tasks/validation/inputs';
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

const KINDS = vocabulary(SCHEDULE_KINDS, {
  dividend: 'dividends div divs cash cashdividend cashdiv dividendcash exdividend exdiv specialdividend',
  'dividend%': 'dividends% div% %dividend %div dividendpct divpct dividendpercent proportional proportionaldividend',
  earnings: 'earning earn earningsdate earningsmove results',
  exercise: 'exercises exercisedate bermudan',
  rate: 'r rates zerorate interest interestrate riskfreerate',
  yield: 'q yields dividendyield divyield',
  sigma: 'σ vol vols volatility',
});

/** The arguments and options that take a word. All others take a number. */
const VOCABULARIES = new Map<string, ReadonlyMap<string, string>>(
  Object.entries({
    type: TYPES,
    kind: KINDS,
    style: vocabulary(EXERCISE_STYLES, {
      european: 'e eu eur euro',
      american: 'a am amer us',
      bermudan: 'b be ber berm bermuda bermudian',
    }),
    greek: vocabulary(GREEK_NAMES),
    output: vocabulary([...GREEK_NAMES, 'value', 'pnl', 'model', 'schedule', 'quotes'], { pnl: 'p&l pl pandl' }),
    mean: vocabulary(MEAN_CONVENTIONS, { percent: 'pct %' }),
    method: vocabulary(LATTICE_METHODS, { hs: 'uncut', markov: 'simonato' }),
    cut: vocabulary(CUT_RULES),
    curves: vocabulary(['shift'], { shift: 'shifts shifted' }),
    ...Object.fromEntries(
      ['input1', 'input2'].map((name) => [
        name,
        vocabulary(['S', 'sigma', 'r', 'q', 'lambda', 'gamma', 'delta', 'days'], {
          S: 'spot',
          sigma: 'σ vol volatility',
          r: 'rate',
          q: 'yield',
          lambda: 'λ',
          gamma: 'γ',
          delta: 'δ',
          days: 'day',
        }),
      ]),
    ),
  }),
);

export const takesWord = (name: string): boolean => VOCABULARIES.has(name);

/** The word that a cell stands for in the argument or option `name`, if any. */
export const wordOf = (name: string, cell: unknown): string | undefined => VOCABULARIES.get(name)?.get(bare(cell));
