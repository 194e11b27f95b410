import type { Workers } from './pool';

const MAX_WORKERS = 8;
/** A few milliseconds' work, such as one American price. */
const KEPT_OPERATIONS = 2e7;

/**
 * Workers from the `worker.js` beside the running script, or none where there are no workers. Call it while that
 * script loads. The script's query carries the build's version, so that a cache cannot pair it with an older worker.
 */
export function browserWorkers(): Workers | undefined {
  if (typeof Worker !== 'function') return undefined;
  const script = new URL((document.currentScript as HTMLScriptElement | null)?.src || location.href);
  const url = new URL(`worker.js${script.search}`, script);
  const cores = navigator.hardwareConcurrency || 2;
  // On a larger machine one core is left to Excel.
  return {
    count: Math.min(cores > 4 ? cores - 1 : cores, MAX_WORKERS),
    create: () => new Worker(url),
    keptOperations: KEPT_OPERATIONS,
  };
}
