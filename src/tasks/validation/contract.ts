import { MAX_EXPECTED_JUMPS } from '../../pricing/limits';
import {
  EXERCISE_STYLES,
  OPTION_TYPES,
  type Contract,
  type ExerciseStyle,
  type OptionType,
} from '../../pricing/model/contract';
import { toMeanLogJump } from '../../pricing/model/mean-convention';
import { withSchedule } from '../../pricing/model/schedule-contract';
import { Refusal, show } from '../../pricing/refusal';
import { checkAgainstSchedule } from './schedule-agreement';
import { finite, oneOf, positive, refuse } from './check';
import { checkExpiry } from './dates';
import {
  checkConvention,
  checkMaxSigma,
  checkParameter,
  checkRate,
  checkVolatility,
  type MarketOptions,
  type ModelInput,
} from './market';
import type { CheckedSchedule } from './schedule';

/** An option, and the part of its market that can be observed. The names are those of the cell functions. */
export interface TermsInput<Time = number> {
  readonly type: OptionType;
  /** Spot */
  readonly S: number;
  /** Strike */
  readonly K: number;
  /** Continuous rate */
  readonly r: number;
  /** Years to expiry, or its date */
  readonly T: Time;
  /** European if left out */
  readonly style?: ExerciseStyle;
  /** Continuous dividend yield; 0 if left out */
  readonly q?: number;
}

const MAX_LOG_JUMP = 20;

export function checkTerms(input: TermsInput, options: MarketOptions) {
  return {
    type: oneOf('type', input.type, OPTION_TYPES),
    style: oneOf('style', input.style ?? 'european', EXERCISE_STYLES),
    spot: positive('S', input.S),
    strike: positive('K', input.K),
    rate: checkRate('r', input.r),
    dividendYield: checkRate('q', input.q ?? 0),
    expiry: checkExpiry(input.T, options),
  };
}

/** The contract, with the part of `checked` that affects it. */
export function checkContract(
  input: TermsInput & ModelInput,
  options: MarketOptions,
  checked?: CheckedSchedule,
): Contract {
  const convention = checkConvention(options);
  const { type, style, spot, strike, rate, dividendYield, expiry } = checkTerms(input, options);
  // The shift of a curve may be downwards.
  const volatility = checked?.schedule.volatility
    ? checkVolatility(finite('sigma', input.sigma), checkMaxSigma(options))
    : checkParameter('sigma', input.sigma, options);
  const jumpIntensity = checkParameter('lambda', input.lambda, options);
  const gamma = checkParameter('gamma', input.gamma, options);
  const jumpVolatility = checkParameter('delta', input.delta, options);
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
  const contract = {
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
  checkAgainstSchedule(contract, options, checked);
  return checked ? withSchedule(contract, checked.schedule) : contract;
}
