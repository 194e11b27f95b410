/** The fitted schedule, as the engines take it and as a table. */
import { NO_JUMPS } from '../../../model/jumps';
import { fromMeanLogJump } from '../../../model/mean-convention';
import type { CurveQuote, DatedEvent, Schedule } from '../../../model/schedule';
import { NOTHING_HAPPENS } from '../../../model/schedule-events';
import type { FitProblem, FitRow } from '../../fit-types';
import type { Carry } from '../forwards/forwards';
import type { SmileFit } from './smile-fit';
import type { TermStructure } from './term-structure';

/** A stretch without jumps still needs its row, or the next one's jumps would reach back over it. */
const stretchesOf = ({ smiles, datedJumps }: SmileFit) =>
  datedJumps?.map((kinds, j) => ({ ...smiles[j].expiry, kinds: kinds.length > 0 ? kinds : [NO_JUMPS] }));

export function fittedSchedule({ schedule }: FitProblem, carry: Carry, fit: SmileFit, term: TermStructure): Schedule {
  const events = new Map<number, DatedEvent>(schedule.events.map((event) => [event.time, event]));
  for (const [{ time }, size] of term.earnings) {
    const event = events.get(time) ?? { time, ...NOTHING_HAPPENS };
    events.set(time, { ...event, earnings: Math.hypot(event.earnings, size) });
  }
  const curve = (quotes: readonly CurveQuote[]) => quotes.map(({ time, value }) => ({ time, value }));
  return {
    ...schedule,
    events: [...events.values()].sort((one, other) => one.time - other.time),
    dividendYield: carry.yields ? curve(carry.yields) : schedule.dividendYield,
    volatility: curve(term.sigmas),
    jumps: stretchesOf(fit)?.map(({ time, kinds }) => ({ time, kinds })),
  };
}

/** The given rows that still hold, then the fitted ones. Earnings that could not be told are 0. */
export function fittedRows(
  { rows, convention }: FitProblem,
  carry: Carry,
  fit: SmileFit,
  term: TermStructure,
): FitRow[] {
  const kept = rows
    .filter(({ kind }) => !(kind === 'yield' && carry.yields))
    .map((row) => {
      const { when, kind } = row;
      const value = row.value ?? (kind === 'earnings' && row.time > 0 ? (term.earnings.get(row) ?? 0) : undefined);
      return value === undefined ? { when, kind } : { when, value, kind };
    });
  const jumps = (stretchesOf(fit) ?? []).flatMap(({ when, kinds }) =>
    kinds.map(({ jumpIntensity, meanLogJump, jumpVolatility }) => ({
      when,
      value: jumpIntensity,
      kind: 'jumps' as const,
      gamma: fromMeanLogJump(convention, meanLogJump, jumpVolatility),
      delta: jumpVolatility,
    })),
  );
  return [
    ...kept,
    ...term.sigmas.map(({ when, value }) => ({ when, value, kind: 'sigma' as const })),
    ...(carry.yields ?? []).map(({ when, value }) => ({ when, value, kind: 'yield' as const })),
    ...jumps,
  ];
}
