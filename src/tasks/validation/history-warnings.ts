/** The flaws of a price history that the model would take for jumps. */
import { autocorrelation, ordinarySpread } from '../../pricing/estimation/spread';
import { median } from '../../pricing/numerics/statistics';
import { show } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import { showPastDate, type History } from './history';

/** In ordinary deviations: how far out a split is, and how much the price may have moved besides on its day. */
const [SPLIT_DEVIATIONS, OWN_MOVE] = [6, 3];
/** A price that about halves is suspect even if it misses the ratio by this share of its move. */
const LOOSE_MATCH = 0.1;
/** A gap is this many usual steps long, and longer than markets close for. */
const [GAP_STEPS, GAP_DAYS] = [5, 14];
/** Independent values have changes whose correlation with the one before is −0.5, and prices about 0. */
const REVERSAL = -0.4;

const placeOf = ({ dates, rows }: History, i: number): string =>
  dates ? `on ${showPastDate(dates[i])}` : `in row ${rows[i]}`;

/** Such as `4-for-1`, for a return that is what a split gives. */
function splitRatio(logReturn: number, deviation: number): string | undefined {
  const size = Math.abs(logReturn);
  if (size < SPLIT_DEVIATIONS * deviation) return undefined;
  const [more, fewer] = Math.exp(size) < 1.75 ? [3, 2] : [Math.round(Math.exp(size)), 1];
  const tolerance = OWN_MOVE * deviation + (fewer === 1 ? LOOSE_MATCH * size : 0);
  if (Math.abs(size - Math.log(more / fewer)) > tolerance) return undefined;
  if (logReturn < 0) return `${more}-for-${fewer}`;
  // Shares are not merged two for three, and a takeover often adds a half.
  return fewer === 1 ? `1-for-${more}` : undefined;
}

function splitWarning(history: History): string | undefined {
  const { logReturns } = history;
  const { deviation } = ordinarySpread(logReturns);
  const splits = [...logReturns.keys()].filter((i) => splitRatio(logReturns[i], deviation));
  if (splits.length === 0) return undefined;
  const logReturn = logReturns[splits[0]];
  const move = `${logReturn < 0 ? 'falls' : 'rises'} by ${show(100 * Math.abs(Math.expm1(logReturn)), 3)}%`;
  const others = splits.length > 1 ? `, and it is one of ${splits.length} such moves` : '';
  return (
    `The price ${move} ${placeOf(history, splits[0])}, as in an unadjusted ${splitRatio(logReturn, deviation)} split` +
    `${others}. Unless the move is real, give adjusted prices.`
  );
}

function gapWarning({ start, dates }: History): string | undefined {
  if (!dates || start === undefined) return undefined;
  const steps = dates.map((date, i) => date - (dates[i - 1] ?? start));
  const longest = steps.reduce((most, step, i) => (step > steps[most] ? i : most), 0);
  if (steps[longest] <= Math.max(GAP_STEPS * median(steps), GAP_DAYS)) return undefined;
  const [from, to] = [dates[longest - 1] ?? start, dates[longest]].map(showPastDate);
  return `There is no price between ${from} and ${to}, and the return across that gap counts as one period.`;
}

function reversalWarning({ logReturns }: History): string | undefined {
  return autocorrelation(logReturns) < REVERSAL
    ? 'Large moves are mostly undone by the next. Look for a wrong price, or for a column that holds no prices.'
    : undefined;
}

const orderWarning = ({ dates }: History): string | undefined =>
  dates ? undefined : 'The prices have no dates, so they are taken as oldest first.';

export function* historyWarnings(history: History): Work<string[]> {
  const warnings = [];
  for (const warn of [splitWarning, reversalWarning, gapWarning, orderWarning]) {
    warnings.push(warn(history));
    yield;
  }
  return warnings.filter((warning) => warning !== undefined);
}
