import { ErrorType, IFunctionService, LexerTreeBuilder } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { plainDefinition, plainFormula } from './plain-formula';

/** Has Univer calculate each formula, and each name's, in its plain form. The cell keeps the text that was typed. */
export function readFormulasPlainly(injector: Injector): void {
  const [lexer, functions] = [injector.get(LexerTreeBuilder), injector.get(IFunctionService)];
  const build = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (formula, toCalculate = true, names) => {
    if (!toCalculate) return build(formula, toCalculate, names);
    const isFunction = (name: string) =>
      functions.hasExecutor(name.toUpperCase()) && !names?.getValueByName(names.unitId ?? '', name, names.sheetId);
    const plainNames: typeof names = names && {
      ...names,
      getValueByName(...which) {
        const found = names.getValueByName(...which);
        return found && { ...found, formulaOrRefString: plainDefinition(found.formulaOrRefString, isFunction) };
      },
    };
    try {
      return build(plainFormula(formula, isFunction), toCalculate, plainNames);
    } catch (error) {
      // A name that uses itself, as a recursive LAMBDA does, is pasted in until the stack runs out.
      if (error instanceof RangeError) return ErrorType.VALUE;
      throw error;
    }
  };
}
