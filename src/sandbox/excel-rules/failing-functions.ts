import { ErrorType } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { aroundFormulas } from '../calculation/around-formulas';
import { univerValue } from '../calculation/values';

/** Gives `#VALUE!` for a formula that Univer fails on. It would stop in the middle of its pass, and never start another. */
export function outliveFailingFunctions(injector: Injector): void {
  aroundFormulas(injector, (evaluate) => {
    try {
      return evaluate();
    } catch (error) {
      console.warn(error);
      return univerValue(ErrorType.VALUE);
    }
  });
}
