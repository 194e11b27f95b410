import {
  CalculationMode,
  FormulaCalculationTriggerService,
  UniverSheetsCorePreset,
} from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import {
  createUniver,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type FUniver,
  type ILanguagePack,
  type Injector,
} from '@univerjs/presets';
import type { AddIn } from '../../functions/add-in';
import { systemTheme } from '../../taskpane/theme';
import { Calculation } from '../calculation/calculation';
import { followExcelRules } from '../excel-rules';
import { notify } from '../page/notices';
import { registerFunctions } from '../register-functions';
import { showBusyCells } from './busy-cells';
import { drawColourScales } from './colour-scale';
import { deferToolbar } from './defer-toolbar';
import { explainErrors } from './error-messages';
import { shortenUnformattedNumbers } from './general-format';

export interface RunningUniver {
  readonly univer: FUniver;
  readonly injector: Injector;
  readonly addIn: AddIn;
  readonly calculation: Calculation;
}

function warnOfCircle(address: string): void {
  const text = `Spills read each other in a circle and did not settle, so ${address} and the cells that follow from it are wrong.`;
  notify('circle', 'warning', text);
}

/** Starts Univer in `container` with the add-in's functions. Its services appear when `load` gives it a workbook. */
export async function startUniver(
  container: HTMLElement,
  createAddIn: () => AddIn,
  load: (univer: FUniver) => void,
): Promise<RunningUniver> {
  const formula = { initialFormulaComputing: CalculationMode.FORCED };
  const { univer: core, univerAPI: univer } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english as ILanguagePack },
    darkMode: systemTheme.isDark(),
    presets: [UniverSheetsCorePreset({ container, ribbonType: 'simple', formula })],
  });
  systemTheme.subscribe(() => univer.toggleDarkMode(systemTheme.isDark()));
  load(univer);
  const showToolbar = deferToolbar(univer);

  // Not sooner: a worker warms up until it has work, which on a small machine would slow the start.
  const addIn = createAddIn();
  const injector = core.__getInjector();
  const calculation = new Calculation(injector, addIn, showBusyCells(univer, injector), warnOfCircle);
  const onResult = explainErrors(injector);
  registerFunctions(injector, calculation, onResult);
  followExcelRules(injector, onResult);
  drawColourScales(univer, injector);
  shortenUnformattedNumbers(injector);
  // The workers can price while the page is still being drawn.
  injector.get(FormulaCalculationTriggerService).start();
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  void showToolbar(calculation.settled());
  // The cells are drawn on a canvas, so this is how a script or a test reads them.
  Object.assign(window, { univerAPI: univer });
  return { univer, injector, addIn, calculation };
}
