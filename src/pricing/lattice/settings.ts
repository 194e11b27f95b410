export const LATTICE_METHODS = ['hscut', 'hs', 'dai', 'amin', 'markov'] as const;
export type LatticeMethod = (typeof LATTICE_METHODS)[number];

export const CUT_RULES = ['numeric', 'theorem'] as const;
export type CutRule = (typeof CUT_RULES)[number];

/** The jump levels that a lattice keeps: from −lower to upper. */
export interface Cut {
  /** k̄ */
  readonly upper: number;
  /** l̄ */
  readonly lower: number;
}

export interface LatticeSettings {
  /** n */
  readonly steps: number;
  readonly method: LatticeMethod;
  /** N: one step jumps by at most this many levels, so there are 2N+1 jump nodes. */
  readonly reach: number;
  /** c, in h = c·√(γ′²+δ²) */
  readonly spacing: number;
  /** ε, the largest truncation error in price units. Without it, min(1, K/100)/n. */
  readonly tolerance?: number;
  readonly cutRule: CutRule;
  /** Levels set by hand. The rule chooses any that is missing. */
  readonly handCut: Partial<Cut>;
}

/** The paper's own choices. */
export function defaultSettings(steps: number): LatticeSettings {
  return { steps, method: 'hscut', reach: 3, spacing: 1, cutRule: 'numeric', handCut: {} };
}

/** ε. The default is the paper's 1/n, scaled down for small strikes. */
export function toleranceOf({ tolerance, steps }: LatticeSettings, strike: number): number {
  return tolerance ?? Math.min(1, strike / 100) / steps;
}
