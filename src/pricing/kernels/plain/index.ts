import { latticeKernels } from './lattice/rollback';
import { linearKernels } from './linear';
import { callKernels } from './pide/call';
import { jumpKernels } from './pide/jump-integral';
import { sweepKernels } from './pide/sweep';
import { convolutionKernels } from './schedule/convolution';
import { exerciseKernels } from './schedule/exercise';

/** The hot loops in plain TypeScript. ../assembly exports the same functions, in SIMD. */
export function plainKernels(heap: Float64Array) {
  return {
    ...latticeKernels(heap),
    ...linearKernels(heap),
    ...callKernels(heap),
    ...jumpKernels(heap),
    ...sweepKernels(heap),
    ...convolutionKernels(heap),
    ...exerciseKernels(heap),
  };
}

export type Kernels = ReturnType<typeof plainKernels>;
