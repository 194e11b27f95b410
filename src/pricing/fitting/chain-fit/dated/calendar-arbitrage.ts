/**
 * At the same strike over the forward, a later option cannot have less total variance than an earlier one. No model
 * matches both of two expiries that break this, and variance that a stretch has added cannot be taken back. So the
 * fewest expiries are left out that leave the rest in order.
 */
import { evenSample } from '../../../numerics/statistics';
import type { Work } from '../../../work';
import type { Expiry, Smile } from '../quotes/expiries';
import { centralVol } from './stretch';

/** An ask is too cheap if its volatility is this share below what an earlier bid leaves it. Less is fitted as noise. */
const TOLERANCE = 0.01;
/** Two expiries conflict if this share of the strikes that both cover are too cheap. */
const CONFLICTING = 0.25;
const STRIKES_COMPARED = 16;
/** So that thin smiles can be compared, each goes on for this many deviations, with a spread that opens at this slope. */
const [BEYOND_ENDS, STEEPEST] = [0.5, 0.5];

/** A sample of a smile: ln(K/F), and σ·√T at the bid and at the ask. */
type Outline = readonly { readonly position: number; readonly bid: number; readonly ask: number }[];

function outlineOf({ expiry, options }: Smile): Outline {
  const root = Math.sqrt(expiry.time);
  return evenSample(options, STRIKES_COMPARED).map(({ strike, vol, volSpread }) => ({
    position: Math.log(strike / expiry.forward),
    bid: (vol - volSpread / 2) * root,
    ask: (vol + volSpread / 2) * root,
  }));
}

/** NaN off the outline. */
function sideAt(outline: Outline, side: 'bid' | 'ask', position: number): number {
  const next = outline.findIndex((point) => point.position >= position);
  if (next > 0) {
    const [low, high] = [outline[next - 1], outline[next]];
    return low[side] + ((high[side] - low[side]) * (position - low.position)) / (high.position - low.position);
  }
  const end = outline.at(next)!;
  const distance = Math.abs(position - end.position);
  return distance < BEYOND_ENDS * end.ask ? end[side] + (side === 'ask' ? 1 : -1) * STEEPEST * distance : NaN;
}

function conflict(earlier: Outline, later: Outline): boolean {
  const ratios = [...earlier, ...later]
    .map(({ position }) => sideAt(later, 'ask', position) / sideAt(earlier, 'bid', position))
    .filter((ratio) => ratio > 0);
  return ratios.filter((ratio) => ratio < 1 - TOLERANCE).length > CONFLICTING * ratios.length;
}

/** An expiry that is left out, and the nearest that was kept of those that it conflicts with. */
export interface Arbitrage {
  readonly smile: Smile;
  readonly rival: Expiry;
}

/** Of the longest sequences with no conflict, it keeps the one whose volatility at the money changes least. */
export function* calendarArbitrage(smiles: readonly Smile[]): Work<Arbitrage[]> {
  const outlines = smiles.map(outlineOf);
  const levels = smiles.map((smile) => Math.log(centralVol(smile)));
  const inConflict = (i: number, j: number) => conflict(outlines[Math.min(i, j)], outlines[Math.max(i, j)]);
  if (!smiles.some((_, j) => j > 0 && inConflict(j - 1, j))) return [];

  type Sequence = { readonly kept: readonly number[]; readonly change: number };
  const better = (one: Sequence, other: Sequence) =>
    (other.kept.length - one.kept.length || one.change - other.change) > 0 ? other : one;
  const endingAt: Sequence[] = [];
  for (const j of smiles.keys()) {
    const extended = endingAt.flatMap(({ kept, change }, i) =>
      inConflict(i, j) ? [] : { kept: [...kept, j], change: change + Math.abs(levels[j] - levels[i]) },
    );
    endingAt.push(extended.reduce(better, { kept: [j], change: 0 }));
    yield;
  }
  const { kept } = endingAt.reduce(better);
  return smiles.flatMap((smile, j) => {
    if (kept.includes(j)) return [];
    const rivals = kept.filter((i) => inConflict(i, j)).sort((one, other) => Math.abs(one - j) - Math.abs(other - j));
    return { smile, rival: smiles[rivals[0]].expiry };
  });
}
