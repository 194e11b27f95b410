/** The checks of lambda, gamma and delta, as arguments or as a schedule's rows. */
import { MAX_EXPECTED_JUMPS } from '../../pricing/limits';
import { meanJump, type Contract } from '../../pricing/model/contract';
import { kindsBetween, mapJumps } from '../../pricing/model/jumps';
import { fromMeanLogJump, toMeanLogJump } from '../../pricing/model/mean-convention';
import type { JumpKind } from '../../pricing/model/schedule';
import { KINDS } from '../../pricing/model/schedule-kinds';
import { Refusal, show } from '../../pricing/refusal';
import { about, finite, refuse } from './check';
import { checkConvention, checkParameter, type MarketOptions } from './market';

const NAMES = KINDS.jumps.replaces;
type JumpInput = Readonly<Partial<Record<(typeof NAMES)[number], number>>>;

const MAX_LOG_JUMP = 20;

export function checkJumpKind(input: JumpInput, options: MarketOptions): JumpKind {
  const convention = checkConvention(options);
  const jumpIntensity = checkParameter('lambda', input.lambda, options);
  const gamma = checkParameter('gamma', input.gamma, options);
  const jumpVolatility = checkParameter('delta', input.delta, options);
  const meanLogJump = toMeanLogJump(convention, gamma, jumpVolatility);
  if (meanLogJump < -MAX_LOG_JUMP) refuse('gamma', gamma, `The mean log jump must be at least -${MAX_LOG_JUMP}.`);
  return { jumpIntensity, meanLogJump, jumpVolatility };
}

/** A sum that is 0 but for rounding is 0, as where a grid's step takes away all of a row's lambda. */
function shifted(value: number, shift: number): number {
  return Math.abs(value + shift) < 1e-12 * Math.abs(value) ? 0 : value + shift;
}

/** A contract whose jumps are its schedule's, with the arguments added to each kind. Only `curves=shift` allows any. */
export function withJumpShift(contract: Contract, input: JumpInput, options: MarketOptions): Contract {
  const shifts = NAMES.map((name) => ({ name, shift: finite(name, input[name] ?? 0) }));
  const given = shifts.filter(({ shift }) => shift !== 0);
  if (given.length === 0) return contract;
  if (options.curves === undefined) {
    const [{ name, shift }] = given;
    throw new Refusal(
      `${name} is ${show(shift)}, but the schedule's jumps rows replace it. Set lambda, gamma and delta to 0, or add ` +
        'them to every row with the option curves=shift.',
    );
  }
  const convention = checkConvention(options);
  const [lambda, gamma, delta] = shifts.map(({ shift }) => shift);
  const subject = `With ${given.map(({ name, shift }) => `${name} shifted by ${show(shift)}`).join(' and ')}, in a jumps row`;
  return about(subject, () =>
    mapJumps(contract, ({ jumpIntensity, meanLogJump, jumpVolatility }) => {
      const row = {
        lambda: shifted(jumpIntensity, lambda),
        gamma: shifted(fromMeanLogJump(convention, meanLogJump, jumpVolatility), gamma),
        delta: shifted(jumpVolatility, delta),
      };
      return checkJumpKind(row, options);
    }),
  );
}

/** Merton's series is as long as the jumps are many, and it weights them by their size too. */
export function checkExpectedJumps(contract: Contract, fromRows: boolean): void {
  let jumps = 0;
  for (const { kind, years } of kindsBetween(contract, 0, contract.expiry)) {
    jumps += kind.jumpIntensity * years * Math.max(1 + meanJump(kind), 1);
  }
  if (jumps <= MAX_EXPECTED_JUMPS) return;
  const cause = fromRows ? "The lambda of the schedule's rows" : `lambda is ${show(contract.jumpIntensity)}, which`;
  throw new Refusal(
    `${cause} means ${show(jumps, 3)} jumps before expiry, counting a rise by its size. The limit is ${MAX_EXPECTED_JUMPS}.`,
  );
}
