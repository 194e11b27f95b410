import {
  EXERCISE_STYLES,
  OPTION_TYPES,
  type Contract,
  type ExerciseStyle,
  type OptionType,
} from '../../pricing/model/contract';
import { NO_JUMPS } from '../../pricing/model/jumps';
import { withSchedule } from '../../pricing/model/schedule-contract';
import { Refusal } from '../../pricing/refusal';
import { checkAgainstSchedule } from './schedule-agreement';
import { finite, oneOf, positive, refuse } from './check';
import { checkExpiry } from './dates';
import { checkExpectedJumps, checkJumpKind, withJumpShift } from './market-jumps';
import {
  checkMaxSigma,
  checkParameter,
  checkRate,
  checkVolatility,
  isFutures,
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

export function checkTerms(input: TermsInput, options: MarketOptions) {
  const terms = {
    type: oneOf('type', input.type, OPTION_TYPES),
    style: oneOf('style', input.style ?? 'european', EXERCISE_STYLES),
    spot: positive('S', input.S),
    strike: positive('K', input.K),
    rate: checkRate('r', input.r),
    dividendYield: checkRate('q', input.q ?? 0),
    expiry: checkExpiry(input.T, options),
  };
  if (!isFutures(options)) return terms;
  if (terms.dividendYield !== 0) refuse('q', input.q, 'With asset=futures the yield is r. Leave q out.');
  return { ...terms, dividendYield: terms.rate, futures: true } as const;
}

/** The contract, with the part of `checked` that affects it. */
export function checkContract(
  input: TermsInput & ModelInput,
  options: MarketOptions,
  checked?: CheckedSchedule,
): Contract {
  const terms = checkTerms(input, options);
  // The shift of a curve may be downwards.
  const volatility = checked?.schedule.volatility
    ? checkVolatility(finite('sigma', input.sigma), checkMaxSigma(options))
    : checkParameter('sigma', input.sigma, options);
  const hasJumpRows = checked?.schedule.jumps !== undefined;
  if (checked?.passedKinds.has('jumps')) {
    throw new Refusal("Every date of the schedule's jumps has passed. Give a later one, or remove those rows.");
  }
  const plain: Contract = Object.assign(terms, { volatility }, hasJumpRows ? NO_JUMPS : checkJumpKind(input, options));
  checkAgainstSchedule(plain, options, checked);
  const scheduled = checked ? withSchedule(plain, checked.schedule) : plain;
  const contract = hasJumpRows ? withJumpShift(scheduled, input, options) : scheduled;
  checkExpectedJumps(contract, hasJumpRows);
  return contract;
}
