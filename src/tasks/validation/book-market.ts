/** A position's market: from its row, the book's options or the schedule, and under a scenario's shifts. */
import { kindReplacing } from '../../pricing/model/schedule-kinds';
import { Refusal, show } from '../../pricing/refusal';
import { widened } from '../book/scenarios';
import { MARKET_FIGURES, type Book, type CommonInput, type Shifts } from '../book/types';
import type { Pricing } from '../task';
import { about } from './check';
import type { PositionInput } from './inputs';
import { hasSteps } from './lattice';
import { MARKET_OPTIONS } from './market';
import { checkExpectedJumps } from './market-jumps';
import { checkSchedule } from './schedule';
import { checkPricing, PRICING_OPTIONS, type PriceInput } from './tasks';

const MOST_NAMES = 10;

/** The underlyings that the positions name. */
export function underlyingsOf(positions: readonly PositionInput[]): string[] {
  return [...new Set(positions.flatMap(({ underlying }) => (underlying ? String(underlying).toUpperCase() : [])))];
}

export const listed = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ' and others' : '');

/** Refuses several underlyings, since `what` belongs to one. */
export function refuseSeveral(names: readonly string[], what: string): never {
  throw new Refusal(
    `positions has ${names.length} underlyings (${listed(names)}), but ${what} belongs to one. ` +
      `Choose it with an option such as underlying=${names[0]}.`,
  );
}

/** The option's value of an input, or else the position's own. */
export function inputOf<Name extends CommonInput>(name: Name, position: PositionInput, { options }: Book) {
  return options?.[name] ?? position[name];
}

export function missing(name: CommonInput): never {
  throw new Refusal(
    `${name} is missing. Give it in a column headed ${name}, or once for every position as the option ${name}.`,
  );
}

/** An option of the book, checked under every shift but those of the spot and of time. */
export function checkShiftedPricing(position: PositionInput, book: Book, shifts: Shifts): Pricing {
  const { options = {}, schedule } = book;
  const { type, K, T, n } = position;
  const keys: readonly string[] = hasSteps(n) ? PRICING_OPTIONS : MARKET_OPTIONS;
  const own = Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key)));
  const kinds = checkSchedule(schedule, options)?.kinds;
  const market: Partial<Record<CommonInput, number>> = {};
  for (const name of MARKET_FIGURES) {
    const kind = kindReplacing(name);
    const scheduled = kind !== undefined && kinds?.has(kind);
    const given = inputOf(name, position, book) ?? (scheduled || name === 'q' ? 0 : missing(name));
    market[name] = shifts[name] ? given + shifts[name] : given;
    // The unshifted position has shown that no input repeats a curve.
    if (scheduled && shifts[name]) own.curves = 'shift';
  }
  const [S, style] = [inputOf('S', position, book), inputOf('style', position, book)];
  const pricing = checkPricing({ type, S, K, T, n, style, ...market, options: own, schedule } as PriceInput);
  if (!shifts.volscale) return pricing;
  const contract = widened(pricing.contract, 1 + shifts.volscale);
  about(`With a volscale of ${show(shifts.volscale)}`, () =>
    checkExpectedJumps(contract, kinds?.has('jumps') ?? false),
  );
  return { ...pricing, contract };
}
