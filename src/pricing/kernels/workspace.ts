import type { Work } from '../work';
import { KERNEL_BINARIES } from './binary.generated';
import { plainKernels, type Kernels } from './plain';

/** Scratch memory, and the hot loops that work on it. Kernels take positions in `heap`, counted in elements. */
export interface Workspace {
  readonly heap: Float64Array;
  readonly kernels: Kernels;
}

export type KernelPath = 'simd' | 'plain';

const ELEMENTS_PER_PAGE = 8192;
/** Workspaces are reused, up to this size (8 MB) and number; a larger one is left to the garbage collector. */
const KEPT_ELEMENTS = 1 << 20;
const KEPT_WORKSPACES = 4;

let compiled: WebAssembly.Module | null | undefined;
let plainOnly = false;
let idle: Workspace[] = [];

/** The first of the binaries that this engine takes. Null where WebAssembly is missing, forbidden, or lacks SIMD. */
function compile(): WebAssembly.Module | null {
  for (const base64 of KERNEL_BINARIES) {
    try {
      return new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    } catch {
      continue;
    }
  }
  return null;
}

function simdModule(): WebAssembly.Module | null {
  if (plainOnly) return null;
  if (compiled === undefined) compiled = compile();
  return compiled;
}

/** Which loops this thread prices with. */
export function kernelPath(): KernelPath {
  return simdModule() ? 'simd' : 'plain';
}

/** Chooses the loops, to compare the two. `simd` still falls back where it cannot run. */
export function preferKernels(path: KernelPath): void {
  plainOnly = path === 'plain';
  idle = [];
}

function createWorkspace(elements: number): Workspace {
  // The page to spare lets the workspace be reused for somewhat larger jobs.
  const pages = Math.ceil(elements / ELEMENTS_PER_PAGE) + 1;
  const length = pages * ELEMENTS_PER_PAGE;
  const module = simdModule();
  if (!module) {
    const heap = new Float64Array(length);
    return { heap, kernels: plainKernels(heap) };
  }
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { heap: new Float64Array(memory.buffer, 0, length), kernels: exports as unknown as Kernels };
}

/**
 * Lends `use` a workspace whose first `elements` entries are zero. Each computation has its own, so that paused ones
 * do not disturb each other. Nothing that `use` returns may point into the heap.
 */
export function* withWorkspace<T>(elements: number, use: (workspace: Workspace) => Work<T>): Work<T> {
  const at = idle.findIndex(({ heap }) => heap.length >= elements);
  const workspace = at < 0 ? createWorkspace(elements) : idle.splice(at, 1)[0];
  workspace.heap.fill(0, 0, elements);
  try {
    return yield* use(workspace);
  } finally {
    if (workspace.heap.length <= KEPT_ELEMENTS) idle = [workspace, ...idle].slice(0, KEPT_WORKSPACES);
  }
}
