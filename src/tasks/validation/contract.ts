import { MAX_EXPECTED_JUMPS, MAX_VOLATILITY } from '../../pricing/limits';
import { OPTION_TYPES, type Contract, type ExerciseStyle, type OptionType } from '../../pricing/model/contract';
import { toMeanLogJump, type MeanConvention } from '../../pricing/model/mean-convention';
import { Refusal, show } from '../../pricing/refusal';
import { finite, fraction, notNegative, oneOf, positive, refuse } from './check';

/** An option, and the part of its market that can be observed. The names are those of the cell functions. */
export interface TermsInput {
  readonly type: OptionType;
  /** Spot */
  readonly S: number;
  /** Strike */
  readonly K: number;
  /** Continuous rate */
  readonly r: number;
  /** Years to expiry */
  readonly T: number;
  /** European if left out */
  readonly style?: ExerciseStyle;
  /** Continuous dividend yield; 0 if left out */
  readonly q?: number;
}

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

const MAX_RATE = 1;
const MAX_YEARS = 100;
const MAX_MEAN_JUMP = 5;
const MAX_LOG_JUMP = 20;

function checkExpiry(value: unknown): number {
  const years = finite('T', value);
  if (years < 0) refuse('T', years, 'It must be 0 or more: the years left to expiry.');
  if (years <= MAX_YEARS) return years;
  const remedy = years > 20_000 ? 'For a date, use (date - TODAY())/365.' : `For days, type ${show(years)}/365.`;
  return refuse('T', years, `It is in years, at most ${MAX_YEARS}. ${remedy}`);
}

export function checkTerms(input: TermsInput) {
  return {
    type: oneOf('type', input.type, OPTION_TYPES),
    style: oneOf('style', input.style ?? 'european', ['european', 'american']),
    spot: positive('S', input.S),
    strike: positive('K', input.K),
    rate: fraction('r', finite('r', input.r), MAX_RATE),
    dividendYield: fraction('q', finite('q', input.q ?? 0), MAX_RATE),
    expiry: checkExpiry(input.T),
  };
}

export function checkParameter(name: keyof ModelInput, value: unknown, convention: MeanConvention): number {
  if (name === 'lambda') return notNegative(name, value);
  if (name !== 'gamma') return fraction(name, notNegative(name, value), MAX_VOLATILITY);
  const gamma = finite(name, value);
  if (convention === 'percent' && gamma <= -1) {
    refuse(name, gamma, 'With mean=percent it must be above -100%: type -10% or -0.1 for a fall of a tenth.');
  }
  return fraction(name, gamma, MAX_MEAN_JUMP);
}

export function checkContract(input: TermsInput & ModelInput, convention: MeanConvention): Contract {
  const { type, style, spot, strike, rate, dividendYield, expiry } = checkTerms(input);
  const volatility = checkParameter('sigma', input.sigma, convention);
  const jumpIntensity = checkParameter('lambda', input.lambda, convention);
  const gamma = checkParameter('gamma', input.gamma, convention);
  const jumpVolatility = checkParameter('delta', input.delta, convention);
  const meanLogJump = toMeanLogJump(convention, gamma, jumpVolatility);
  if (meanLogJump < -MAX_LOG_JUMP) refuse('gamma', gamma, `The mean log jump must be at least -${MAX_LOG_JUMP}.`);

  // Merton's series weights the jumps by their size too.
  const jumps = jumpIntensity * expiry * Math.max(Math.exp(meanLogJump + jumpVolatility ** 2 / 2), 1);
  if (jumps > MAX_EXPECTED_JUMPS) {
    throw new Refusal(
      `lambda is ${show(jumpIntensity)}, which means ${show(jumps, 3)} jumps before expiry, counting a rise by its ` +
        `size. The limit is ${MAX_EXPECTED_JUMPS}.`,
    );
  }
  return {
    type,
    style,
    spot,
    strike,
    rate,
    dividendYield,
    expiry,
    volatility,
    jumpIntensity,
    meanLogJump,
    jumpVolatility,
  };
}
