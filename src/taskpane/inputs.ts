import { defaultSettings, type LatticeSettings } from '../pricing/lattice/settings';
import { fromMeanLogJump } from '../pricing/model/mean-convention';
import type { Pricing } from '../tasks/task';
import type { ScheduleRow } from '../tasks/validation/inputs';
import type { Option } from '../workbook/input-block';

export const MARKET_INPUTS = ['S', 'K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T', 'q'] as const;
export const NUMERIC_INPUTS = [...MARKET_INPUTS, 'n'] as const;
export const INPUT_NAMES = ['type', 'style', ...NUMERIC_INPUTS] as const;

export type NumericInput = (typeof NUMERIC_INPUTS)[number];
export type InputName = (typeof INPUT_NAMES)[number];

/** A pricing as the arguments that a user would type for it. The first option is always `mean`. */
export type Inputs = Readonly<
  Record<(typeof MARKET_INPUTS)[number], number> &
    Record<'type' | 'style', string> & {
      n: number | 'auto';
      options: readonly Option[];
      /** A date's serial number. With it, T and the schedule's times may be dates too. */
      today?: number;
      schedule?: readonly ScheduleRow[];
    }
>;

/** What another view hands to the grid builder. `source` completes "Contract, from …". */
export interface GridStart {
  readonly source: string;
  readonly inputs: Inputs;
}

/** The contract that the grid builder and the examples start from. */
export const STARTING_INPUTS: Inputs = {
  ...{ type: 'put', style: 'american', S: 100, K: 100, r: 0.05, sigma: 0.2, T: 1, q: 0 },
  ...{ lambda: 1, gamma: -0.1, delta: 0.15, n: 'auto', options: [['mean', 'gamma']] },
};

/** Drops the noise that arithmetic leaves in the last digits. */
export function tidy(value: number, scale = Math.abs(value)): number {
  return Math.abs(value) < scale * 1e-14 ? 0 : Number(value.toPrecision(13));
}

function latticeOptions(settings: LatticeSettings): Record<string, string | number | undefined> {
  const { method, reach, spacing, tolerance, cutRule, handCut } = settings;
  return {
    method,
    nodes: 2 * reach + 1,
    c: spacing,
    eps: tolerance,
    cut: cutRule,
    kbar: handCut.upper,
    lbar: handCut.lower,
  };
}

/**
 * Only the options that differ from their defaults, since one without effect is an error. A 0 becomes text, because in
 * a range of options the number 0 stands for a blank.
 */
function chosenOptions(settings: LatticeSettings): Option[] {
  const defaults = latticeOptions(defaultSettings(settings.steps));
  return Object.entries(latticeOptions(settings)).flatMap(([key, value]) =>
    value === undefined || value === defaults[key] ? [] : [[key, value || '0'] as const],
  );
}

export function inputsOf({ contract, lattice, convention }: Pricing): Inputs {
  const { meanLogJump, jumpVolatility } = contract;
  return {
    type: contract.type,
    style: contract.style,
    S: contract.spot,
    K: contract.strike,
    r: contract.rate,
    sigma: contract.volatility,
    lambda: contract.jumpIntensity,
    gamma: tidy(fromMeanLogJump(convention, meanLogJump, jumpVolatility), Math.abs(meanLogJump)),
    delta: jumpVolatility,
    T: contract.expiry,
    q: contract.dividendYield,
    n: lattice?.steps ?? 'auto',
    options: [['mean', convention], ...(lattice ? chosenOptions(lattice) : [])],
  };
}

/** The options as one would type them, without the default `mean`. */
export function optionsText({ options }: Inputs): string {
  return options
    .map(([key, value]) => `${key}=${value}`)
    .filter((option) => option !== 'mean=gamma')
    .join('; ');
}

export function valuesOf(inputs: Inputs, names: readonly InputName[]): Partial<Record<InputName, string | number>> {
  return Object.fromEntries(names.map((name) => [name, inputs[name]]));
}
