import type { Injector } from '@univerjs/presets';
import type { ResultListener } from '../sheet/error-messages';
import { letArraysOutgrowSheet } from './array-makers';
import { outliveFailingFunctions } from './failing-functions';
import { moveLambdasWithFills } from './filled-lambdas';
import { keepFixedArraysToSize } from './fixed-arrays';
import { intersectAtSigns } from './intersection';
import { readFormulasPlainly } from './read-plainly';
import { resolveSpillReferences } from './spill-references';
import { readWholeRanges } from './whole-ranges';
import { countActualYears } from './year-fraction';

/** Makes Univer calculate as Excel does, where that can be done from outside. `scripts/mend-univer.ts` has the rest. */
export function followExcelRules(injector: Injector, onResult: ResultListener): void {
  readFormulasPlainly(injector);
  resolveSpillReferences(injector);
  intersectAtSigns(injector);
  letArraysOutgrowSheet(injector);
  countActualYears(injector);
  moveLambdasWithFills(injector);
  outliveFailingFunctions(injector);
  // In this order, since a fixed array of a whole column is cut to size before it can be too long.
  keepFixedArraysToSize(injector);
  readWholeRanges(injector, onResult);
}
