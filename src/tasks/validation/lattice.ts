import {
  CUT_RULES,
  defaultSettings,
  LATTICE_METHODS,
  type CutRule,
  type LatticeMethod,
  type LatticeSettings,
} from '../../pricing/lattice/settings';
import { MAX_STEPS } from '../../pricing/limits';
import type { ExerciseStyle } from '../../pricing/model/contract';
import { Refusal } from '../../pricing/refusal';
import { finite, oneOf, positive, refuse } from './check';

/** The options that need `n`. */
export interface LatticeOptions {
  /** `hscut`, the paper's truncated lattice, by default */
  readonly method?: LatticeMethod;
  /** Jump branches; 7 by default */
  readonly nodes?: 3 | 5 | 7 | 9;
  /** The jump spacing is c·√(γ′²+δ²); 1 by default */
  readonly c?: number;
  /** The largest truncation error, in price units; min(1, K/100)/n by default */
  readonly eps?: number;
  /** How the cut levels are chosen; `numeric` by default */
  readonly cut?: CutRule;
  /** The highest jump level kept */
  readonly kbar?: number;
  /** The lowest jump level kept is −lbar */
  readonly lbar?: number;
}

/** The methods that each lattice option has an effect on. */
const APPLIES_TO: Record<keyof LatticeOptions, readonly LatticeMethod[]> = {
  method: LATTICE_METHODS,
  nodes: ['hscut', 'hs', 'dai'],
  c: ['hscut', 'hs', 'dai'],
  eps: ['hscut'],
  cut: ['hscut'],
  kbar: ['hscut'],
  lbar: ['hscut'],
};
export const LATTICE_OPTIONS = Object.keys(APPLIES_TO) as (keyof typeof APPLIES_TO)[];

function noEffect(key: string, reason: string): never {
  throw new Refusal(`The option ${key} has no effect ${reason}.`);
}

function checkSteps(value: unknown): number {
  const steps = Math.trunc(finite('n', value));
  if (steps >= 1 && steps <= MAX_STEPS) return steps;
  return refuse('n', value, `Use from 1 to ${MAX_STEPS} steps, or leave n out for the model price.`);
}

function checkLevel(name: string, value: unknown): number | undefined {
  if (value === undefined) return undefined;
  const level = finite(name, value);
  return Number.isInteger(level) && level >= 0 ? level : refuse(name, level, 'It must be a whole number, 0 or more.');
}

function checkSpacing(value: unknown): number {
  const spacing = finite('c', value);
  return spacing > 0 && spacing <= 1 ? spacing : refuse('c', spacing, 'It must be above 0 and at most 1.');
}

export const hasSteps = (n: unknown): boolean => n !== undefined && n !== null && n !== 0 && n !== 'auto';

/** The lattice that `n` and the options ask for, or null for the model price. */
export function checkLattice(n: unknown, options: LatticeOptions, style: ExerciseStyle): LatticeSettings | null {
  const given = LATTICE_OPTIONS.filter((key) => options[key] !== undefined);
  if (!hasSteps(n)) {
    if (given.length > 0) noEffect(given[0], 'without n. Give a number of steps, or remove it');
    return null;
  }
  const usual = defaultSettings(checkSteps(n));
  if (given.length === 0) return usual;

  const method = oneOf('method', options.method ?? usual.method, LATTICE_METHODS);
  const idle = given.find((key) => !APPLIES_TO[key].includes(method));
  if (idle) noEffect(idle, `with method=${method}. Remove it`);
  if (given.includes('kbar') && given.includes('lbar')) {
    // For an American price eps still sets the Brownian cut.
    const overruled = given.find((key) => key === 'cut' || (key === 'eps' && style === 'european'));
    if (overruled) noEffect(overruled, 'when kbar and lbar are both set. Remove it');
  }
  return {
    ...usual,
    method,
    reach: options.nodes === undefined ? usual.reach : (oneOf('nodes', options.nodes, [3, 5, 7, 9]) - 1) / 2,
    spacing: checkSpacing(options.c ?? usual.spacing),
    cutRule: oneOf('cut', options.cut ?? usual.cutRule, CUT_RULES),
    handCut: { upper: checkLevel('kbar', options.kbar), lower: checkLevel('lbar', options.lbar) },
    tolerance: options.eps === undefined ? undefined : positive('eps', options.eps),
  };
}
