import { latticeKernels } from './lattice';
import { pideKernels } from './pide';
import { jumpKernels } from './pide-jumps';
import { stepKernels } from './pide-step';

/** The hot loops in plain TypeScript. ../assembly exports the same functions, in SIMD. */
export function plainKernels(heap: Float64Array) {
  return { ...latticeKernels(heap), ...pideKernels(heap), ...jumpKernels(heap), ...stepKernels(heap) };
}

export type Kernels = ReturnType<typeof plainKernels>;
