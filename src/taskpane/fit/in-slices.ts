import type { Work } from '../../pricing/work';
import { Slicer } from '../../runtime/slicer';

const slicer = new Slicer();

/** Runs `work` a slice at a time, so that a long table does not hold up the page. */
export function inSlices<T>(work: Work<T>): Promise<T> {
  return new Promise((resolve, reject: (error: Error) => void) => {
    function* run() {
      try {
        resolve(yield* work);
      } catch (error) {
        reject(error as Error);
      }
    }
    slicer.add(run());
  });
}
