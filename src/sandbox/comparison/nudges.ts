import { IFunctionService, type BaseValueObject } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { FUNCTION_NAMES } from '../../functions/catalog';
import type { Value } from '../book';
import { fromRows, plainRows, univerValue } from '../calculation/values';
import { leewayOf } from './leeway';

/** Changes a cell of a call's result. `index` counts the cells that have leeway, through all of a formula's calls. */
type Nudge = (value: Value, leeway: number, index: number) => Value;

/** A formula's figures are moved in at most this many groups. More would add little to the sum of their effects. */
const MOST_GROUPS = 12;

const moved =
  (share: (index: number) => number): Nudge =>
  (value, leeway, index) =>
    typeof value === 'number' && leeway < Infinity ? value + share(index) * leeway : value;

const otherRun: Nudge = (value, leeway) =>
  leeway < Infinity ? value : typeof value === 'number' ? 1e6 * (value + 1) : `other ${value}`;

/** What a formula would give if the add-in's results were at the ends of their leeway. */
export interface Trials {
  /** With another method and time in JDINFO. */
  readonly otherRun: Value[][];
  /** With every figure up, and with every figure down. */
  readonly together: Value[][][];
  /** With each group of figures up alone, which shows what cancels out when all move together. */
  readonly apart: () => Value[][][];
}

/** Finds how much of a formula's result, such as `=100*(JDCALL(…)-JDPUT(…))`, is within its calls' leeway. */
export class Nudges {
  private nudge?: Nudge;
  private figures = 0;

  constructor(injector: Injector) {
    for (const name of FUNCTION_NAMES) {
      const executor = injector.get(IFunctionService).getExecutor(name)!;
      const calculate = executor.calculate.bind(executor);
      executor.calculate = (...args: BaseValueObject[]) => {
        const [result, { nudge }] = [calculate(...args) as BaseValueObject, this];
        if (!nudge || result.isError()) return result;
        const rows = plainRows(result);
        const leewayAt = leewayOf(name, args.map(plainRows), rows);
        const nudged = (value: Value, leeway: number) => (leeway > 0 ? nudge(value, leeway, this.figures++) : value);
        return fromRows(
          rows.map((cells, row) => cells.map((value, column) => univerValue(nudged(value, leewayAt(row, column))))),
        );
      };
    }
  }

  trials(evaluate: () => Value[][]): Trials {
    const tried = (nudge: Nudge) => {
      [this.nudge, this.figures] = [nudge, 0];
      try {
        return evaluate();
      } finally {
        this.nudge = undefined;
      }
    };
    const together = [1, -1].map((sign) => tried(moved(() => sign)));
    const groups = Math.min(this.figures, MOST_GROUPS);
    const apart = () =>
      Array.from({ length: groups }, (_, group) => tried(moved((index) => Number(index % groups === group))));
    return { otherRun: tried(otherRun), together, apart };
  }
}
