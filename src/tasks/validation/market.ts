/** The checks of single market figures, and the options that say how to read them. */
import { MAX_RATE, MAX_VOLATILITY } from '../../pricing/limits';
import { MEAN_CONVENTIONS, type MeanConvention } from '../../pricing/model/mean-convention';
import { Refusal } from '../../pricing/refusal';
import { finite, fraction, notNegative, oneOf, positive, refuse } from './check';
import { TIME_OPTIONS, type TimeOptions } from './dates';

export const ASSETS = ['spot', 'futures'] as const;

/** The options that every function takes. */
export interface MarketOptions<Time = number> extends TimeOptions<Time> {
  /** How `gamma` is read: as ln E[1+J] (`gamma`, the default), E[ln(1+J)] (`log`) or E[J] (`percent`) */
  readonly mean?: MeanConvention;
  /** `shift` adds an argument to every row of the schedule's curve or jumps, which otherwise replace it */
  readonly curves?: 'shift';
  /** `futures` says that S is a futures price, so that the yield is r; `spot` by default */
  readonly asset?: (typeof ASSETS)[number];
  /** The largest sigma that is taken as meant, and not as a percent typed without its sign; 5 by default */
  readonly maxsigma?: number;
}

export const MARKET_OPTIONS = ['mean', ...TIME_OPTIONS, 'curves', 'asset', 'maxsigma'] as const;

/** The model's four parameters. */
export interface ModelInput {
  /** Volatility of the diffusion */
  readonly sigma: number;
  /** Jumps a year */
  readonly lambda: number;
  /** The mean jump: ln E[1+J], unless the option `mean` says otherwise */
  readonly gamma: number;
  /** Standard deviation of the log jump */
  readonly delta: number;
}

const MAX_MEAN_JUMP = 5;
/** 10,000%, as far as an implied volatility is searched. */
const HIGHEST_MAX_SIGMA = 100;

export const checkConvention = ({ mean }: MarketOptions): MeanConvention =>
  oneOf('mean', mean ?? 'gamma', MEAN_CONVENTIONS);

export const isFutures = ({ asset }: MarketOptions): boolean =>
  asset !== undefined && oneOf('asset', asset, ASSETS) === 'futures';

export function checkMaxSigma({ maxsigma }: MarketOptions): number {
  if (maxsigma === undefined) return MAX_VOLATILITY;
  const limit = positive('maxsigma', maxsigma);
  return limit <= HIGHEST_MAX_SIGMA
    ? limit
    : refuse('maxsigma', limit, `The limit is ${HIGHEST_MAX_SIGMA}, which is 10,000%.`);
}

export const checkRate = (name: string, value: unknown): number => fraction(name, finite(name, value), MAX_RATE);

export function checkVolatility(sigma: number, maxSigma: number): number {
  try {
    return fraction('sigma', sigma, maxSigma);
  } catch (error) {
    if (Math.abs(sigma) > HIGHEST_MAX_SIGMA) throw error;
    throw new Refusal(
      `${(error as Refusal).message} If you mean it, add the option maxsigma=${Math.ceil(Math.abs(sigma))}.`,
    );
  }
}

export function checkParameter(name: keyof ModelInput, value: unknown, options: MarketOptions): number {
  if (name === 'lambda') return notNegative(name, value);
  if (name === 'sigma') return checkVolatility(notNegative(name, value), checkMaxSigma(options));
  if (name === 'delta') return fraction(name, notNegative(name, value), MAX_VOLATILITY);
  const gamma = finite(name, value);
  if (options.mean === 'percent' && gamma <= -1) {
    refuse(name, gamma, 'With mean=percent it must be above -100%: type -10% or -0.1 for a fall of a tenth.');
  }
  return fraction(name, gamma, MAX_MEAN_JUMP);
}

/** Those of the parameters `names` that the options give, which a fit is to hold. */
export function checkHeldParameters<Name extends keyof ModelInput>(
  names: readonly Name[],
  options: MarketOptions & Partial<Record<Name, unknown>>,
): Partial<Record<Name, number>> {
  const held: Partial<Record<Name, number>> = {};
  for (const name of names) if (options[name] !== undefined) held[name] = checkParameter(name, options[name], options);
  return held;
}
