import { latticeKernels } from './lattice/rollback';
import { linearKernels } from './linear';
import { convolutionKernels } from './rollback/convolution';
import { exerciseKernels } from './rollback/exercise';

/** The hot loops in plain TypeScript. ../assembly exports the same functions, in SIMD. */
export function plainKernels(heap: Float64Array) {
  return {
    ...latticeKernels(heap),
    ...linearKernels(heap),
    ...convolutionKernels(heap),
    ...exerciseKernels(heap),
  };
}

export type Kernels = ReturnType<typeof plainKernels>;
