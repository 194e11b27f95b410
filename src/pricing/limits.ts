import { Refusal, show } from './refusal';

export const MAX_STEPS = 100_000;
export const MAX_VOLATILITY = 5;
/** Of r and q, either way. */
export const MAX_RATE = 1;
export const MAX_BOUNDARY_POINTS = 1000;
export const MAX_SCHEDULE_ROWS = 5000;
export const MAX_EXPECTED_JUMPS = 100_000;

/** Work is counted in multiply-adds. The paper's American put takes about ten million at n = 400. */
export const MAX_OPERATIONS = 1e11;

/** Refuses one lattice price that would take minutes. */
export function checkOperations(operations: number, steps: number): void {
  if (operations <= MAX_OPERATIONS) return;
  throw new Refusal(
    `n is ${steps}, and that many steps are too much work for this lattice: ${show(operations / MAX_OPERATIONS, 2)} ` +
      'times the limit for one price. Use fewer steps, or leave n out for the model price.',
  );
}
