/** What the user should know before trusting a chain's fit. A sound fit of a sound chain has no warning. */
import { OPTION_TYPES } from '../../model/contract';
import { modelPrice } from '../../model-price';
import { sum } from '../../numerics/statistics';
import { orRefusal, Refusal, show } from '../../refusal';
import type { Work } from '../../work';
import type { FittedQuote } from '../fit-types';
import { list, parameterWarnings, UNSETTLED } from '../search/parameter-warnings';
import { forwardWarnings } from './forwards/warnings';
import { contractOf, type FittedModel } from './model/fitted-model';
import { blankEarnings } from './model/term-structure';
import { labelOf, typicalVol } from './quotes/expiries';

/** A fit is poor if its error is this share of the usual volatility. One set of jumps leaves a tenth on an index. */
const POOR_FIT = 0.2;
/** An expiry that had to be moved by this share of the usual volatility, to keep total variance from falling, is named. */
const CALENDAR_SHIFT = 0.04;
/** This share of outliers is a pattern, and not a few bad quotes. */
const MANY_OUTLIERS = 0.1;

const points = (vol: number): string => `${show(100 * vol, 2)} points`;
const errorOf = ({ modelVol = NaN, marketVol = NaN }: FittedQuote): number => modelVol - marketVol || 0;

function earningsWarning({ problem, term, fit }: FittedModel): string[] {
  const last = fit.smiles.at(-1)!.expiry.time;
  const unknown = blankEarnings(problem).filter((row) => !term.earnings.has(row));
  return [true, false].flatMap((within) => {
    const dates = unknown.filter(({ time }) => time <= last === within).map(({ when }) => labelOf(problem, when));
    const reason = within ? 'every stretch between expiries has earnings, so sigma includes them' : 'no expiry follows';
    return dates.length > 0 ? `The earnings on ${list(dates)} cannot be fitted and are shown as 0: ${reason}.` : [];
  });
}

/** Names the expiry whose quotes are furthest below the variance that earlier ones leave it. */
function calendarWarning({ problem, fit }: FittedModel, quotes: readonly FittedQuote[]): string[] {
  const { smiles, heldUp } = fit;
  if (problem.flatSigma) return [];
  const shifts = smiles.map(({ options }, j) =>
    heldUp[j] ? sum(options.map(({ index }) => errorOf(quotes[index]))) / options.length : 0,
  );
  const shift = Math.max(...shifts);
  if (!(shift > CALENDAR_SHIFT * typicalVol(smiles))) return [];
  const { when } = smiles[shifts.indexOf(shift)].expiry;
  return [
    `The quotes for ${labelOf(problem, when)} imply less variance than earlier expiries, earnings and jumps already have, so the model is ${points(shift)} above them. Check for stale quotes, and any earnings or jumps that you gave.`,
  ];
}

function poorFitWarning({ problem, fit }: FittedModel, used: readonly FittedQuote[], rmse: number): string[] {
  const { smiles } = fit;
  if (rmse <= POOR_FIT * typicalVol(smiles)) return [];
  const worst = used.reduce((one, other) => (Math.abs(errorOf(other)) > Math.abs(errorOf(one)) ? other : one));
  const { when } = smiles.find(({ expiry }) => expiry.time === worst.T)!.expiry;
  return [
    `The model fits these quotes poorly. The worst is the ${worst.type} with K = ${show(worst.K)} for ${labelOf(problem, when)}, ${points(Math.abs(errorOf(worst)))} off. Check r, the dividends and today, or fit fewer expiries.`,
  ];
}

/** The last expiry is the hardest to price, so it stands for all. */
function* refusalWarning({ problem, market, fit }: FittedModel): Work<string[]> {
  for (const type of OPTION_TYPES) {
    const price = yield* orRefusal(modelPrice(contractOf(problem, market, fit.smiles.at(-1)!.expiry, type)));
    if (price instanceof Refusal) return [`Some of the quotes have no model price. ${price.message}`];
  }
  return [];
}

export function* fitWarnings(model: FittedModel, quotes: readonly FittedQuote[], rmse: number): Work<string[]> {
  const used = quotes.filter(({ status }) => status === 'used');
  const outliers = quotes.filter(({ status }) => status === 'outlier').length;
  const warnings = [
    ...model.problem.warnings,
    ...forwardWarnings(model, quotes),
    ...model.fit.warnings,
    ...poorFitWarning(model, used, rmse),
    ...calendarWarning(model, quotes),
    ...earningsWarning(model),
  ];
  if (outliers > Math.max(MANY_OUTLIERS * used.length, 3)) {
    warnings.push(
      `${outliers} quotes are far from their neighbours and were left out as outliers. The chain may mix different times.`,
    );
  }
  yield;
  if (model.fit.judged) warnings.push(...(yield* parameterWarnings(model.fit.judged, model.problem.fixed)));
  if (!model.settled) warnings.push(UNSETTLED);
  return [...warnings, ...(yield* refusalWarning(model))];
}
