/**
 * What early exercise and cash dividends add to Merton's series. The search fits the series to the quotes less these
 * adjustments, which are small and hardly move with the parameters, so a few rounds of fitting and adjusting settle.
 */
import { searchPrice } from '../../model-price';
import { OPTION_TYPES } from '../../model/contract';
import { hasCashDividend } from '../../model/schedule';
import { hasClosedForm } from '../../model/schedule-contract';
import type { Work } from '../../work';
import { seriesPrice } from '../european-prices';
import { typeOf, type Expiry, type ListedOption } from './expiries';
import type { FittedModel } from './model';
import { nearestPairs } from './parity';
import { evenSample } from '../../numerics/statistics';

/** With cash dividends each strike takes its own solve, so this many of each type and expiry stand for the rest. */
const SOLVED_STRIKES = 7;
/** Otherwise they share one solve, and this many are read from it. */
const READ_STRIKES = 40;
const QUOTES_PER_PAUSE = 200;

interface Node {
  readonly position: number;
  /** The adjustment as a share of the series' price, which is smooth in the log of the strike. */
  readonly share: number;
}

/** The cubic through the four nearest nodes. Outside the nodes, the nearest holds. */
function interpolate(nodes: readonly Node[], at: number): number {
  const next = nodes.findIndex(({ position }) => position >= at);
  if (next <= 0) return nodes.at(next)!.share;
  const first = Math.max(Math.min(next - 2, nodes.length - 4), 0);
  const near = nodes.slice(first, first + 4);
  const basis = (node: Node) =>
    near.reduce(
      (product, other) =>
        other === node ? product : (product * (at - other.position)) / (node.position - other.position),
      1,
    );
  return near.reduce((total, node) => total + node.share * basis(node), 0);
}

/** `options` are of one type. */
function* adjustAlike(model: FittedModel, expiry: Expiry, options: readonly ListedOption[]): Work<void> {
  const needed = options.filter((option) => option.needed);
  if (needed.length === 0) return;
  const first = model.contract(expiry, needed[0]);
  if (hasClosedForm(first)) return;
  const count = hasCashDividend(first.schedule) ? SOLVED_STRIKES : READ_STRIKES;
  const nodes: Node[] = [];
  for (const strike of evenSample([...new Set(needed.map((option) => option.strike))], count)) {
    const contract = { ...first, strike };
    nodes.push({ position: Math.log(strike), share: (yield* searchPrice(contract)) / seriesPrice(contract) - 1 || 0 });
    yield;
  }
  for (const [i, option] of options.entries()) {
    option.adjustment = interpolate(nodes, Math.log(option.strike)) * seriesPrice({ ...first, strike: option.strike });
    if (i % QUOTES_PER_PAUSE === 0) yield;
  }
}

/** Sets the adjustments of an expiry's quotes from the model. */
export function* adjust(model: FittedModel, expiry: Expiry): Work<void> {
  const { style } = model.problem;
  const paired = new Set<ListedOption>(nearestPairs(expiry, style).flatMap(({ put, call }) => [put, call]));
  for (const option of expiry.options)
    option.needed ||= option.status === 'used' || option.status === 'outlier' || paired.has(option);
  // The volatility quoted for an American option is already without early exercise.
  const priced = expiry.options.filter(({ defect, price }) => !defect && (price !== undefined || style === 'european'));
  for (const type of OPTION_TYPES) {
    const options = priced.filter((option) => typeOf(expiry, option) === type);
    yield* adjustAlike(model, expiry, options);
  }
}
