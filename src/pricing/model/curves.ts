import { attempt, Refusal, show } from '../refusal';
import type { Curve, Schedule } from './schedule';

export type CurveName = 'rate' | 'dividendYield' | 'volatility';

/** The part of a contract that curves concern. Each figure is a constant, or the parallel shift of its curve. */
export type CurvedMarket = Readonly<Record<CurveName, number>> & { readonly schedule?: Schedule };

/** A total variance that falls by less than this share of itself is level, and rounded. */
export const VARIANCE_ROUNDING = 1e-12;

/** The index of the first of `dated` that is at or after `time`, or their count if there is none. */
export function firstFrom(dated: readonly { readonly time: number }[], time: number): number {
  let [low, high] = [0, dated.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dated[middle].time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** annual(quote) × time, which runs straight between the dates. Outside them the nearest quote holds. */
export function accumulated(curve: Curve | undefined, time: number, annual: (quote: number) => number): number {
  if (!curve) return annual(0) * time;
  const next = firstFrom(curve, time);
  if (next === 0 || next === curve.length) return annual(curve[Math.max(next - 1, 0)].value) * time;
  const [before, after] = [curve[next - 1], curve[next]];
  const share = (time - before.time) / (after.time - before.time);
  return (1 - share) * annual(before.value) * before.time + share * annual(after.value) * after.time;
}

/** r·t, from today to `time`. */
export function totalRate({ rate, schedule }: CurvedMarket, time: number): number {
  return accumulated(schedule?.rate, time, (quote) => quote + rate);
}

/** q·t, from today to `time`. */
export function totalYield({ dividendYield, schedule }: CurvedMarket, time: number): number {
  return accumulated(schedule?.dividendYield, time, (quote) => quote + dividendYield);
}

/** σ²·t of the diffusion alone, from today to `time`. */
export function totalVariance({ volatility, schedule }: CurvedMarket, time: number): number {
  return accumulated(schedule?.volatility, time, (quote) => (quote + volatility) ** 2);
}

/** r, q or σ as it is at this instant. */
export function valueToday(market: CurvedMarket, name: CurveName): number {
  return market[name] + (market.schedule?.[name]?.[0].value ?? 0);
}

/** Today's value of 1 paid at `time`. */
export function discountFactor(market: CurvedMarket, time: number): number {
  return Math.exp(-totalRate(market, time));
}

/** Refuses a sigma curve that, once shifted, has a negative quote or a total variance that falls. */
export function checkVolatilityCurve(curve: Curve, shift: number): void {
  const shifted = shift === 0 ? 'The sigma curve' : `Shifted by ${show(shift)}, the sigma curve`;
  const remedy = shift === 0 ? 'Correct the quotes.' : 'Use a smaller shift.';
  let last = { time: 0, variance: 0 };
  for (const { time, value } of curve) {
    if (value + shift < 0) {
      throw new Refusal(`${shifted} is ${show(value + shift)} at ${show(time, 6)} years, below 0. ${remedy}`);
    }
    const variance = (value + shift) ** 2 * time;
    if (variance < last.variance * (1 - VARIANCE_ROUNDING)) {
      throw new Refusal(
        `${shifted} has a total variance that falls between ${show(last.time, 6)} and ${show(time, 6)} years. ${remedy}`,
      );
    }
    last = { time, variance };
  }
}

/** Whether `checkVolatilityCurve` accepts the shift. */
export const bearsShift = (curve: Curve, shift: number): boolean =>
  !(attempt(() => checkVolatilityCurve(curve, shift)) instanceof Refusal);
