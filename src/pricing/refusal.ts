import type { Work } from './work';

/**
 * Input that cannot be priced, or not to the promised accuracy. The message is for the user: it names the argument,
 * quotes the value and says what would work.
 */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** A number as a message shows it: without the noise in its last digits. */
export function show(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}

/** The result of `work`, or its refusal as a value. */
export function* orRefusal<T>(work: Work<T>): Work<T | Refusal> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The result of `compute`, or its refusal as a value. */
export function attempt<T>(compute: () => T): T | Refusal {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The result of `compute`, or undefined in place of a refusal. */
export function unlessRefused<T>(compute: () => T): T | undefined {
  const result = attempt(compute);
  return result instanceof Refusal ? undefined : result;
}

/** For a result that is not a finite number. */
export const overflow = (): Refusal =>
  new Refusal('The inputs are so extreme that the calculation overflows. Check their sizes and units.');
