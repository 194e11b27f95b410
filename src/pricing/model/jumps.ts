import { hasJumps, meanJump } from './contract';
import { firstFrom } from './curves';
import type { JumpKind, Schedule } from './schedule';
import { SAME_TIME } from './schedule-events';

/** The part of a contract that jumps concern. Where the schedule has jumps, the market's own three figures are 0. */
export type JumpingMarket = JumpKind & { readonly schedule?: Schedule };

/** One kind of jump over a stretch of time. Their number is Poisson, and each one's ln(1+J) is normal. */
export interface Jumps {
  /** The expected number, λ times the stretch's duration. */
  readonly count: number;
  /** γ′ = E[ln(1+J)] */
  readonly meanLogJump: number;
  /** δ */
  readonly jumpVolatility: number;
}

export const NO_JUMPS: JumpKind = { jumpIntensity: 0, meanLogJump: 0, jumpVolatility: 0 };

const ownKind = ({ jumpIntensity, meanLogJump, jumpVolatility }: JumpKind): JumpKind => ({
  jumpIntensity,
  meanLogJump,
  jumpVolatility,
});

/** The kinds that hold at this instant. */
export const kindsToday = (market: JumpingMarket): readonly JumpKind[] => market.schedule?.jumps?.[0].kinds ?? [market];

/** Every kind that holds at some time between two, with the years for which it does. Its λ or its size may be 0. */
export function kindsBetween(market: JumpingMarket, start: number, end: number): { kind: JumpKind; years: number }[] {
  const curve = market.schedule?.jumps;
  if (!curve) return end > start ? [{ kind: market, years: end - start }] : [];
  const last = curve.length - 1;
  const held = [];
  // A date that is the start or the end but for rounding leaves no sliver of its neighbour's jumps.
  for (let i = Math.min(firstFrom(curve, start + SAME_TIME), last), from = start; from < end; i++) {
    const to = i === last || curve[i].time > end - SAME_TIME ? end : curve[i].time;
    for (const kind of curve[i].kinds) held.push({ kind, years: to - from });
    from = to;
  }
  return held;
}

/** The independent kinds of jump between two times, each with a count above 0 and a size of its own, by ascending δ. */
export function jumpsBetween(market: JumpingMarket, start: number, end: number): Jumps[] {
  const held = kindsBetween(market, start, end).filter(({ kind }) => hasJumps(kind));
  held.sort(({ kind: a }, { kind: b }) => a.jumpVolatility - b.jumpVolatility || a.meanLogJump - b.meanLogJump);
  const jumps: Jumps[] = [];
  for (const { kind, years } of held) {
    const { jumpIntensity, meanLogJump, jumpVolatility } = kind;
    const last = jumps.at(-1);
    const earlier =
      last?.meanLogJump === meanLogJump && last.jumpVolatility === jumpVolatility ? jumps.pop()!.count : 0;
    jumps.push({ count: earlier + jumpIntensity * years, meanLogJump, jumpVolatility });
  }
  return jumps;
}

/** The market with every kind of jump changed alike: those of its schedule if it has any, and otherwise its own. */
export function mapJumps<Given extends JumpingMarket>(market: Given, change: (kind: JumpKind) => JumpKind): Given {
  const { schedule } = market;
  if (!schedule?.jumps) return { ...market, ...ownKind(change(ownKind(market))) };
  const jumps = schedule.jumps.map(({ time, kinds }) => ({ time, kinds: kinds.map((kind) => ownKind(change(kind))) }));
  return { ...market, schedule: { ...schedule, jumps } };
}

/** The expected number of jumps of every kind. */
export const jumpCount = (jumps: readonly Jumps[]): number => jumps.reduce((sum, { count }) => sum + count, 0);

/** The variance that jumps add to ln S. */
export function jumpVariance(jumps: readonly Jumps[]): number {
  return jumps.reduce(
    (sum, { count, meanLogJump, jumpVolatility }) => sum + count * (meanLogJump ** 2 + jumpVolatility ** 2),
    0,
  );
}

/** Σ count·E[J]: what the drift of ln S gives up, so that jumps leave the forward as it is. */
export function jumpCompensation(jumps: readonly Jumps[]): number {
  return jumps.reduce((sum, kind) => sum + kind.count * meanJump(kind), 0);
}

/** Jumps as they are with the asset as numeraire: each path counts by the spot that it ends on. */
export function inAssetMeasure(jumps: readonly Jumps[]): Jumps[] {
  return jumps.map((kind) => ({
    count: kind.count * (1 + meanJump(kind)),
    meanLogJump: kind.meanLogJump + kind.jumpVolatility ** 2,
    jumpVolatility: kind.jumpVolatility,
  }));
}
