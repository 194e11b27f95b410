import { Interpreter, type BaseAstNode, type FunctionVariantType } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';

/** The token of the node that holds a whole formula. */
const ROOT = 'R_1';

/** Works out a cell's result. It may call `evaluate` more than once; `root` then holds each part's last value. */
export type Evaluator = (evaluate: () => FunctionVariantType, root: BaseAstNode) => FunctionVariantType;

/** Puts `evaluator` round the evaluation of each cell's formula, and round the evaluators that are there already. */
export function aroundFormulas(injector: Injector, evaluator: Evaluator): void {
  const interpreter = injector.get(Interpreter);
  const execute = interpreter.execute.bind(interpreter);
  interpreter.execute = (formula) => {
    const root = formula.node;
    if (root?.getToken() !== ROOT) return execute(formula);
    return evaluator(() => {
      root.resetCalculationState();
      return execute(formula);
    }, root);
  };
}
