/** What the two ways of fitting jumps have in common. */
import type { JumpKind } from '../../../model/schedule';
import type { Work } from '../../../work';
import type { FitSummary } from '../../fit-types';
import type { Judged } from '../../search/parameter-warnings';
import type { Expiry, Smile } from '../quotes/expiries';

/** However well they fit, volatilities are taken to be uncertain by this much. Prices are not found more closely. */
export const LEAST_NOISE = { european: 1e-6, american: 5e-5, bermudan: 5e-5 };

/** A model that matches smiles. Each list has an entry for each smile. */
export interface SmileFit {
  readonly smiles: readonly Smile[];
  /** The total variance of diffusion and earnings. */
  readonly variances: readonly number[];
  /** The least forward volatility since the smile before. */
  readonly floors: readonly number[];
  /** Whether earlier smiles may have kept its variance from being as low as its quotes ask. */
  readonly heldUp: readonly boolean[];
  /** The jumps that hold at all times, and the same as the user reads them. */
  readonly jumps: JumpKind;
  readonly shown: Pick<FitSummary, 'lambda' | 'gamma' | 'delta'>;
  /** Or else the jumps since the smile before. */
  readonly datedJumps?: readonly (readonly JumpKind[])[];
  /** The usual error in volatility. */
  readonly error: number;
  /** What the user should know of this method's result, and what it takes to judge its parameters, if they are few. */
  readonly warnings: readonly string[];
  readonly judged?: Judged;
}

/**
 * A `near` search goes on from the last fit, and a `wide` one starts afresh too. A `provisional` one is wide, but need not
 * be exact, as the quotes still hold their premiums.
 */
export type Search = 'provisional' | 'wide' | 'near';

export interface JumpMethod {
  /** Leaves out quotes that are sound in themselves, but that this method cannot use. */
  screen?(expiries: readonly Expiry[]): Work<void>;
  /** `progress` is told the share that is done. */
  fit(smiles: readonly Smile[], search: Search, progress: (share: number) => void): Work<SmileFit>;
}
