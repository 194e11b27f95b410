/** Turns the named inputs of one contract into tasks. The cell functions and the library are both validated here. */
import { MAX_BOUNDARY_POINTS } from '../../pricing/limits';
import { CURVE_KINDS, KINDS } from '../../pricing/model/schedule-kinds';
import { EVENTS, type SpotEvent } from '../../pricing/probability';
import { Refusal, show } from '../../pricing/refusal';
import { GREEK_NAMES, type Greek } from '../../pricing/risk/greek-names';
import type { CellKind } from '../spill/types';
import type { Pricing, Task } from '../task';
import { finite, oneOf, onlyKeys, positive, refuse } from './check';
import { checkContract, type TermsInput } from './contract';
import { expiryWarning } from './dates';
import type { ScheduleRow } from './inputs';
import { checkLattice, hasSteps, LATTICE_OPTIONS, type LatticeOptions } from './lattice';
import { checkConvention, MARKET_OPTIONS, type MarketOptions, type ModelInput } from './market';
import { checkSchedule } from './schedule';

export type PricingOptions<Time = number> = MarketOptions<Time> & LatticeOptions;

export const PRICING_OPTIONS = [...MARKET_OPTIONS, ...LATTICE_OPTIONS] as const;

export interface PriceInput<Time = number> extends TermsInput<Time>, ModelInput {
  /** Steps of the lattice. Left out, 0 or `auto`: the model's converged price */
  readonly n?: number | 'auto';
  readonly options?: PricingOptions<Time>;
  /** Dividends, earnings, exercise dates and curves */
  readonly schedule?: readonly ScheduleRow<Time>[];
}

export interface GreekInput<Time = number> extends PriceInput<Time> {
  readonly greek: Greek;
}

export interface ImpliedVolatilityInput<Time = number> extends Omit<PriceInput<Time>, 'sigma'> {
  readonly price: number;
}

export interface BoundaryInput<Time = number> extends Omit<PriceInput<Time>, 'S' | 'style' | 'n' | 'options'> {
  /** Times to expiry, evenly spaced from 0 to T; 21 by default */
  readonly points?: number;
  readonly options?: MarketOptions<Time>;
}

export interface ProbabilityInput<Time = number> extends Omit<
  PriceInput<Time>,
  'type' | 'K' | 'style' | 'n' | 'options'
> {
  readonly event: SpotEvent;
  /** A spot, or for a quantile the probability of ending below it */
  readonly level: number;
  readonly options?: MarketOptions<Time>;
}

const DEFAULT_POINTS = 21;

/** The lattice stays the paper's, which has constant parameters and two styles. */
function notOnLattice(what: string): never {
  throw new Refusal(`The lattice has no ${what}: leave n out for the model price.`);
}

/** `ignored` is the kind of schedule row to pass over. */
export function checkPricing(input: PriceInput, ignored?: 'sigma'): Pricing {
  const options = input.options ?? {};
  onlyKeys('an option', options, PRICING_OPTIONS);
  const checked = checkSchedule(input.schedule, options, ignored);
  const onLattice = hasSteps(input.n);
  if (onLattice && input.style === 'bermudan') notOnLattice('Bermudan exercise');
  const contract = checkContract(input, options, checked);
  if (onLattice && (contract.schedule || CURVE_KINDS.some((kind) => checked?.schedule[KINDS[kind].field])))
    notOnLattice('schedule');
  return { contract, lattice: checkLattice(input.n, options, contract.style), convention: checkConvention(options) };
}

export const priceTask = (input: PriceInput): Task<'price'> => ({ kind: 'price', ...checkPricing(input) });

export function infoTask(input: PriceInput): Task<'info'> {
  return { kind: 'info', ...checkPricing(input), warning: expiryWarning(input.T, input.options ?? {}) };
}

export function greekTask(input: GreekInput): Task<'greek'> {
  return { kind: 'greek', greek: oneOf('greek', input.greek, GREEK_NAMES), ...checkPricing(input) };
}

export function impliedVolatilityTask(input: ImpliedVolatilityInput): Task<'impliedVolatility'> {
  const price = finite('price', input.price);
  return { kind: 'impliedVolatility', price, ...checkPricing({ ...input, sigma: 0 }, 'sigma') };
}

export function boundaryTask(input: BoundaryInput): Task<'boundary'> {
  onlyKeys('an option', input.options ?? {}, MARKET_OPTIONS);
  const { contract } = checkPricing({ ...input, S: positive('K', input.K), style: 'american' });
  const points = Math.trunc(finite('points', input.points ?? 0)) || input.points || DEFAULT_POINTS;
  if (points < 2 || points > MAX_BOUNDARY_POINTS)
    refuse('points', input.points, `Use from 2 to ${MAX_BOUNDARY_POINTS}.`);
  return { kind: 'boundary', contract, points };
}

/** Whether a level can be read for an event. */
export const isLevelFor = (event: unknown, level: number): boolean => level > 0 && (event !== 'quantile' || level < 1);

export function probabilityTask(input: ProbabilityInput): Task<'probability'> {
  onlyKeys('an option', input.options ?? {}, MARKET_OPTIONS);
  const event = oneOf('event', input.event, EVENTS);
  const { contract } = checkPricing({ ...input, type: 'put', K: input.S });
  const level = finite('level', input.level);
  if (isLevelFor(event, level)) return { kind: 'probability', contract, event, level };
  if (event !== 'quantile') refuse('level', level, 'It is a spot, and must be above 0.');
  const typed = level > 1 && level < 100 ? `Type ${show(level)}% or ${show(level / 100)}.` : 'Type 1% or 0.01.';
  refuse('level', level, `For a quantile it is a probability, between 0 and 1. ${typed}`);
}

/** The task of one cell of a spill. */
export const CELL_TASKS = {
  price: priceTask,
  greek: greekTask,
  impliedVolatility: impliedVolatilityTask,
  probability: probabilityTask,
} satisfies Record<CellKind, unknown>;
