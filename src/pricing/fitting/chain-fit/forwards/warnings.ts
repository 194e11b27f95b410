/** Warns of a spot or a forward that the quotes contradict. */
import { totalYield } from '../../../model/curves';
import { show } from '../../../refusal';
import type { FittedQuote } from '../../fit-types';
import { median } from '../../../numerics/statistics';
import { hasPrice, labelOf, typicalVol, type Expiry } from '../quotes/expiries';
import type { FittedModel } from '../model/fitted-model';
import { nearestPairs, parityForward } from './parity';

/** A forward that is off by this share of the spot, for each unit of volatility, bends a smile by a twentieth or so. */
const FORWARD_GAP = 0.01;
/** The model's own errors in price grow with the expiry, so the gap allowed grows by this much a year. */
const FORWARD_GAP_A_YEAR = 0.007;
/** A dividend moves all later forwards alike. One that is this share beyond both its neighbours is from another time. */
const OUT_OF_LINE = 0.01;
const FEWEST_DEEP = 3;
/** A first yield this far from the schedule's, which moves the forward by this share, is more likely an error in S. */
const [ODD_YIELD, NOTABLE_GAP] = [0.2, 0.002];

function spotWarning({ problem: { spot }, carry }: FittedModel): string[] {
  if (spot === undefined || spot === carry.spot) return [];
  const gap = show(100 * Math.abs(carry.spot / spot - 1), 2);
  return [
    `S is ${show(spot)}, but put-call parity puts the spot at ${show(carry.spot, 6)}, ${gap}% away, so the fit uses that. Price with this S. If yours is right, give the dividends or the yield.`,
  ];
}

/** A spot that is only slightly off is kept, but before a near expiry it takes a wild yield, which distorts early exercise. */
function oddYieldWarning({ problem, carry: { spot, yields } }: FittedModel): string[] {
  if (!yields || spot !== problem.spot) return [];
  const [{ when, time, value }] = yields;
  const excess = value - totalYield({ ...problem, dividendYield: 0, volatility: 0 }, time) / time;
  if (Math.abs(excess) < Math.max(ODD_YIELD, NOTABLE_GAP / time)) return [];
  return [
    `S is ${show(100 * Math.abs(excess * time), 2)}% from the spot that put-call parity implies, which takes a yield of ${show(100 * value, 2)}% until ${labelOf(problem, when)}. Leave S blank to use the implied spot, or give any dividend before then.`,
  ];
}

/** How far above the model's forward an expiry's quotes put it, and how far their spreads leave that open. */
function forwardGap({ options }: Expiry, quotes: readonly FittedQuote[]) {
  const priced = options.filter(hasPrice);
  const excess = ({ index, type, price }: (typeof priced)[number]) =>
    (type === 'call' ? 1 : -1) * (price - (quotes[index].modelPrice ?? price));
  const deep = priced.filter(({ status }) => status === 'in the money');
  if (deep.length >= FEWEST_DEEP)
    return { gap: median(deep.map(excess)), spread: median(deep.map(({ spread }) => spread)) };
  // Where puts give way to calls, an error in volatility moves both alike, and one in the forward moves them apart.
  const at = priced.findIndex((option, i) => option.type === 'call' && priced[i - 1]?.type === 'put');
  if (at < 0) return { gap: 0, spread: 0 };
  const [put, call] = [priced[at - 1], priced[at]];
  return { gap: excess(put) + excess(call), spread: (put.spread + call.spread) / 2 };
}

/** Without pairs the forward rests on S and the yield alone, and it takes every quote's model price to check it. */
export const assumesForward = ({ problem, carry }: FittedModel): boolean => !carry.yields && !problem.keepYield;

/** Names the expiry that contradicts an assumed forward most. */
function assumedForwardWarning(model: FittedModel, quotes: readonly FittedQuote[]): string[] {
  if (!assumesForward(model)) return [];
  const { problem, carry, fit } = model;
  const least = FORWARD_GAP * typicalVol(fit.smiles);
  const misses = fit.smiles.map(({ expiry }) => {
    const { gap, spread } = forwardGap(expiry, quotes);
    const allowed = Math.max((least + FORWARD_GAP_A_YEAR * expiry.time) * carry.spot, spread);
    return { when: expiry.when, share: gap / carry.spot, size: Math.abs(gap) / allowed };
  });
  const { when, share, size } = misses.reduce((one, other) => (other.size > one.size ? other : one));
  if (size <= 1) return [];
  return [
    `With no put and call at one strike, the forward comes from S and the schedule, and the model misses the options for ${labelOf(problem, when)} as if it were ${show(100 * Math.abs(share), 2)}% too ${share > 0 ? 'low' : 'high'}. Check S, or give the yield or the dividends.`,
  ];
}

function outOfLineWarning({ problem, carry: { yields = [] }, fit }: FittedModel): string[] {
  const byParity = new Set(fit.smiles.flatMap(({ expiry }) => (expiry.byParity ? expiry.when : [])));
  const implied = yields.filter(({ when }) => byParity.has(when));
  const totals = implied.map(({ time, value }) => time * value);
  const beyond = totals.map((total, i) => {
    const neighbours = [totals[i - 1] ?? total, totals[i + 1] ?? total];
    return Math.max(total - Math.max(...neighbours), Math.min(...neighbours) - total);
  });
  const most = Math.max(...beyond);
  if (!(most > OUT_OF_LINE)) return [];
  return [
    `The forward for ${labelOf(problem, implied[beyond.indexOf(most)].when)} is ${show(100 * most, 2)}% out of line with those on both sides. If its quotes are stale, delete them.`,
  ];
}

/** Each month has a futures price of its own, and one S can stand for only one of them. */
function otherFuturesWarning({ problem, carry, fit }: FittedModel): string[] {
  if (!problem.futures) return [];
  const allowed = FORWARD_GAP * typicalVol(fit.smiles);
  for (const { expiry } of fit.smiles) {
    const forward = parityForward(nearestPairs(expiry, problem.style), expiry.discount) ?? carry.spot;
    if (Math.abs(forward / carry.spot - 1) <= allowed) continue;
    return [
      `Put-call parity puts the futures price for ${labelOf(problem, expiry.when)} at ${show(forward, 6)}, and S is ${show(carry.spot, 6)}. Fit one futures contract at a time, or remove asset=futures to give each expiry its own forward.`,
    ];
  }
  return [];
}

export const forwardWarnings = (model: FittedModel, quotes: readonly FittedQuote[]): string[] => [
  ...spotWarning(model),
  ...oddYieldWarning(model),
  ...assumedForwardWarning(model, quotes),
  ...outOfLineWarning(model),
  ...otherFuturesWarning(model),
];
