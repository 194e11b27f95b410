/** Turns named inputs into tasks. The cell functions and the library are both validated here. */
import { MAX_BOUNDARY_POINTS } from '../../pricing/limits';
import { Refusal } from '../../pricing/refusal';
import { MODEL_PARAMETERS, type Quote } from '../../pricing/fitting/types';
import { GREEK_NAMES, type GreekName } from '../../pricing/risk/greek-names';
import type { Pricing, Task } from '../task';
import { finite, notNegative, oneOf, onlyKeys, positive, refuse } from './check';
import { checkContract, checkParameter, checkTerms, type ModelInput, type TermsInput } from './contract';
import { checkConvention, checkLattice, PRICING_OPTIONS, type MeanOption, type PricingOptions } from './options';

export interface PriceInput extends TermsInput, ModelInput {
  /** Steps of the lattice. Left out, 0 or `auto`: the model's converged price */
  readonly n?: number | 'auto';
  readonly options?: PricingOptions;
}

export interface GreekInput extends PriceInput {
  readonly greek: GreekName;
}

export interface ImpliedVolatilityInput extends Omit<PriceInput, 'sigma'> {
  readonly price: number;
}

export interface BoundaryInput extends Omit<TermsInput, 'S' | 'style'>, ModelInput {
  /** Times to expiry, evenly spaced from 0 to T; 21 by default */
  readonly points?: number;
  readonly options?: MeanOption;
}

export interface QuoteInput extends TermsInput {
  readonly price: number;
  /** Multiplies the quote's squared error; 1 by default */
  readonly weight?: number;
}

/** A parameter that is given is held fixed. */
export type CalibrationOptions = MeanOption & Partial<ModelInput>;

const DEFAULT_POINTS = 21;

/** The options that each kind of task takes. */
export const OPTION_KEYS = {
  pricing: PRICING_OPTIONS,
  boundary: ['mean'],
  calibration: ['mean', ...MODEL_PARAMETERS],
} as const;

function checkPricing(input: PriceInput): Pricing {
  const options = input.options ?? {};
  onlyKeys('an option', options, OPTION_KEYS.pricing);
  const convention = checkConvention(options);
  const contract = checkContract(input, convention);
  return { contract, lattice: checkLattice(input.n, options, contract.style), convention };
}

export const priceTask = (input: PriceInput): Task<'price'> => ({ kind: 'price', ...checkPricing(input) });

export const infoTask = (input: PriceInput): Task<'info'> => ({ kind: 'info', ...checkPricing(input) });

export function greekTask(input: GreekInput): Task<'greek'> {
  return { kind: 'greek', greek: oneOf('greek', input.greek, GREEK_NAMES), ...checkPricing(input) };
}

export function impliedVolatilityTask(input: ImpliedVolatilityInput): Task<'impliedVolatility'> {
  return { kind: 'impliedVolatility', price: finite('price', input.price), ...checkPricing({ ...input, sigma: 0 }) };
}

export function boundaryTask(input: BoundaryInput): Task<'boundary'> {
  const options = input.options ?? {};
  onlyKeys('an option', options, OPTION_KEYS.boundary);
  const contract = checkContract({ ...input, S: positive('K', input.K), style: 'american' }, checkConvention(options));
  const points = Math.trunc(finite('points', input.points ?? 0)) || input.points || DEFAULT_POINTS;
  if (points < 2 || points > MAX_BOUNDARY_POINTS)
    refuse('points', input.points, `Use from 2 to ${MAX_BOUNDARY_POINTS}.`);
  return { kind: 'boundary', contract, points };
}

/** Runs `check`, and says in a refusal which quote it is about, counting from 1. */
export function aboutQuote<T>(index: number, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`Quote ${index + 1}: ${error.message}`) : error;
  }
}

function checkQuote(input: QuoteInput): Quote {
  return {
    ...checkTerms(input),
    price: positive('price', input.price),
    weight: notNegative('weight', input.weight ?? 1),
  };
}

/** A null quote is a blank row: it is skipped, but keeps its place in the count. */
export function calibrationTask(
  inputs: readonly (QuoteInput | null)[],
  options: CalibrationOptions = {},
): Task<'calibration'> {
  onlyKeys('an option', options, OPTION_KEYS.calibration);
  const convention = checkConvention(options);
  const fixed: { -readonly [Name in keyof ModelInput]?: number } = {};
  for (const name of MODEL_PARAMETERS) {
    if (options[name] !== undefined) fixed[name] = checkParameter(name, options[name], convention);
  }
  const quotes = inputs.flatMap((input, i) => (input ? [aboutQuote(i, () => checkQuote(input))] : []));
  if (quotes.length === 0) throw new Refusal('prices holds no quote. Give at least one price above 0.');
  return { kind: 'calibration', quotes, fixed, convention };
}
