import {
  IFunctionService,
  type ArrayValueObject,
  type BaseFunction,
  type BaseValueObject,
} from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { aroundFormulas } from './around-formulas';

export const VOLATILE = ['NOW', 'TODAY', 'RAND', 'RANDBETWEEN', 'RANDARRAY'];

type Result = ReturnType<BaseFunction['calculate']>;

/**
 * Makes the clock and the random numbers give the same answers in every pass of one calculation. Otherwise a function
 * that takes one as an argument would be asked something new each time, and never be ready.
 */
export class VolatileFunctions {
  private readonly answers = new Map<string, Result[]>();
  /** How often each question has been asked by the formula at hand: `RAND()-RAND()` asks one twice. */
  private readonly asked = new Map<string, number>();

  constructor(injector: Injector) {
    aroundFormulas(injector, (evaluate) => {
      this.asked.clear();
      return evaluate();
    });
    for (const name of VOLATILE) {
      const executor = injector.get(IFunctionService).getExecutor(name)!;
      const calculate = executor.calculate.bind(executor);
      executor.calculate = (...args: BaseValueObject[]) => {
        const values = args.map((arg) => (arg.isArray() ? (arg as ArrayValueObject).toValue() : arg.getValue()));
        const question = JSON.stringify([name, executor.subUnitId, executor.row, executor.column, values]);
        return this.answer(question, () => calculate(...args));
      };
    }
  }

  forget(): void {
    this.answers.clear();
  }

  private answer(question: string, calculate: () => Result): Result {
    const [given, index] = [this.answers.get(question) ?? [], this.asked.get(question) ?? 0];
    this.answers.set(question, given);
    this.asked.set(question, index + 1);
    return (given[index] ??= calculate());
  }
}
