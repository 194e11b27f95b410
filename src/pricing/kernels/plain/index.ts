import { latticeKernels } from './lattice';
import { pideKernels } from './pide';

/** The hot loops in plain TypeScript. ../assembly exports the same functions, in SIMD. */
export function plainKernels(heap: Float64Array) {
  return { ...latticeKernels(heap), ...pideKernels(heap) };
}

export type Kernels = ReturnType<typeof plainKernels>;
