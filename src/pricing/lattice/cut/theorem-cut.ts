/**
 * k̄ and l̄ by the paper's closed forms: Theorems 4.1 (call), 4.2 (put) and 4.5 (American put), and for N = 1 the
 * sharper Theorems 5.6 (call) and 5.8 (put). G overflows within ten years, so it is kept as a logarithm.
 */
import type { Contract } from '../../model/contract';
import { brownianGrowth, farthestLevel, reachOf, type Lattice } from '../lattice';
import { sum } from '../random-walk';
import type { Cut } from '../settings';

interface Constants {
  /** N */
  readonly reach: number;
  /** h */
  readonly spacing: number;
  /** W_N, which is w for N = 1 */
  readonly weight: number;
  /** ln G */
  readonly logG: number;
  /** ln(4·B/ε), where B bounds what a lost path is worth: K·e^{−rτ} for the paper's put. */
  readonly logLossRatio: number;
}

function enlargedWeight(lattice: Lattice): Pick<Constants, 'weight' | 'logG'> {
  const reach = reachOf(lattice);
  const larger = (i: number) =>
    lattice.steps * Math.max(Math.abs(lattice.weights[reach + i]), Math.abs(lattice.weights[reach - i]));
  let weight = larger(1);
  let logProduct = 0;
  for (let i = 1; i < reach; i++) {
    logProduct += 2 * Math.log(Math.max(weight, weight ** ((1 - i) / i)));
    weight = larger(i + 1) + weight ** ((i + 1) / i);
  }
  return { weight, logG: Math.log(2 * reach * Math.max(weight, 1)) + weight + logProduct };
}

/**
 * ln B. An American option can lose a path at any time, so it gets no credit for discounting, and under a negative
 * rate it is worth more than the strike. A call's B holds the true Brownian factor.
 */
function logLostValue({ type, style, spot, strike, rate, expiry }: Contract, lattice: Lattice): number {
  const growth = -rate * expiry + (type === 'call' ? lattice.steps * Math.log(brownianGrowth(lattice)) : 0);
  return Math.log(type === 'put' ? strike : spot) + (style === 'american' ? Math.max(growth, 0) : growth);
}

function putCut({ reach, weight, logG, logLossRatio }: Constants): Cut {
  const level =
    reach === 1
      ? Math.max(logLossRatio + weight * (Math.E + 1) - 1 + Math.log(2 + weight), 2 * weight - 2)
      : reach *
          Math.ceil(Math.max(2 * weight - 1, weight * Math.E + logLossRatio + Math.log(reach * (reach + 1)) + logG)) -
        1;
  return { upper: level, lower: level };
}

function threeNodeCallCut({ spacing, weight, logLossRatio }: Constants): Cut {
  const [up, down] = [weight * Math.exp(spacing), weight * Math.exp(-spacing)];
  const common = logLossRatio + weight - 1;
  return {
    upper: Math.max(common + up * Math.E + Math.log(2 + down), 2 * up - 2),
    lower: Math.max(common + down * Math.E + Math.log(2 + up), 2 * weight - 2, 2 * up - 3),
  };
}

function callCut({ reach, spacing, weight, logG, logLossRatio }: Constants): Cut {
  const series = (exponent: number) => sum(Array.from({ length: reach }, (_, i) => Math.exp(exponent * i)));
  const jump = Math.exp(spacing * reach);
  const reflected = reach * Math.max(weight ** 2, 1);
  const level = (tilted: number, factor: number) =>
    reach * Math.ceil(Math.max(tilted * Math.E + logLossRatio + logG + Math.log(factor), 2 * jump * weight - 1)) - 1;
  return {
    upper: level(weight * jump, series(spacing) + reflected * jump ** 2 * series(-spacing)),
    lower: level(weight / jump, series(-spacing) + reflected * series(spacing)),
  };
}

/** The closed-form levels, capped at the whole lattice. The lattice has jumps. */
export function theoremCut(contract: Contract, lattice: Lattice, tolerance: number): Cut {
  const constants: Constants = {
    reach: reachOf(lattice),
    spacing: lattice.jumpSpacing,
    ...enlargedWeight(lattice),
    logLossRatio: Math.log(4) + logLostValue(contract, lattice) - Math.log(tolerance),
  };
  const theorem = contract.type === 'put' ? putCut : constants.reach === 1 ? threeNodeCallCut : callCut;
  const { upper, lower } = theorem(constants);
  const whole = farthestLevel(lattice);
  const capped = (level: number) => (level < whole ? Math.max(Math.ceil(level), 1) : whole);
  return { upper: capped(upper), lower: capped(lower) };
}
