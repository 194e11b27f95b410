import { MAX_STEPS } from '../limits';
import { Refusal, show } from '../refusal';

/** The refusal of a lattice whose steps are too long to have valid probabilities. `cause` says what the steps are too few for. */
export function tooFewSteps(steps: number, least: number, cause: string): Refusal {
  const remedy =
    least <= MAX_STEPS
      ? `Use at least ${least} steps, or leave n out for the model price.`
      : `No n up to the limit of ${MAX_STEPS} steps is enough. Leave n out for the model price.`;
  return new Refusal(`n is ${steps}, too few steps for ${cause}. ${remedy}`);
}

export const driftCause = (volatility: number): string => `this drift with sigma at ${show(volatility)}`;
export const jumpCause = (jumpIntensity: number): string => `lambda at ${show(jumpIntensity)} jumps a year`;
