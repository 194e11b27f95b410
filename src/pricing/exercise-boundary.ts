import { exerciseBoundary as constantBoundary, type BoundaryPoint } from './converged/boundary';
import type { Contract } from './model/contract';
import { scheduleBoundary } from './rollback/boundary';
import type { Work } from './work';

export type { BoundaryPoint };

/** Where an American option is exercised, at `points` evenly spaced times to expiry. */
export function exerciseBoundary(contract: Contract, points: number): Work<BoundaryPoint[]> {
  return (contract.schedule ? scheduleBoundary : constantBoundary)(contract, points);
}
