import type { Workers } from './pool';

const MAX_WORKERS = 8;
/** A few milliseconds' work, such as one American price. */
const KEPT_OPERATIONS = 2e7;

/** Workers that run the script at `url`, or none where the browser has no workers. */
export function browserWorkers(url: string): Workers | undefined {
  if (typeof Worker !== 'function') return undefined;
  const cores = navigator.hardwareConcurrency || 2;
  // On a larger machine one core is left to Excel.
  return {
    count: Math.min(cores > 4 ? cores - 1 : cores, MAX_WORKERS),
    create: () => new Worker(url),
    keptOperations: KEPT_OPERATIONS,
  };
}
