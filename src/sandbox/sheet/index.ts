/** The sandbox's spreadsheet. This folder is bundled apart from the add-in, and the page finds it as `sandboxSheet`. */
import { UniverSheetsCorePreset } from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, IUndoRedoService, LifecycleStages, LocaleType, type ILanguagePack } from '@univerjs/presets';
import type { AddIn } from '../../functions/add-in';
import { systemTheme } from '../../taskpane/theme';
import type { Design } from '../../workbook/layout';
import type { Workbook } from '../../workbook/workbook';
import { drawColourScales } from './colour-scale';
import { shortenUnformattedNumbers } from './general-format';
import { registerFunctions } from '../register-functions';
import { univerWorkbook } from '../workbook';

/** Shows a workbook in `container`, with the add-in's functions, and `firstSheet` as its only sheet. */
export async function openSheet(container: HTMLElement, addIn: AddIn, firstSheet: Design): Promise<Workbook> {
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english as ILanguagePack },
    darkMode: systemTheme.isDark(),
    presets: [UniverSheetsCorePreset({ container, ribbonType: 'simple' })],
  });
  systemTheme.subscribe(() => univerAPI.toggleDarkMode(systemTheme.isDark()));

  const rendered = new Promise<void>((resolve) => {
    univerAPI.addEvent(univerAPI.Event.LifeCycleChanged, ({ stage }) => {
      if (stage === LifecycleStages.Rendered) resolve();
    });
  });
  const book = univerAPI.createWorkbook({ name: 'JD Pricer sandbox' });
  const injector = univer.__getInjector();
  registerFunctions(injector, addIn, (sheetId) => book.getSheetBySheetId(sheetId)?.getSheetName() ?? '');
  await rendered;
  drawColourScales(univerAPI, injector);
  shortenUnformattedNumbers(injector);

  const workbook = univerWorkbook(univerAPI, injector);
  const blank = book.getActiveSheet();
  await workbook.write(firstSheet, 'new sheet');
  book.deleteSheet(blank);
  injector.get(IUndoRedoService).clearUndoRedo(book.getId());
  // The cells are drawn on a canvas, so this is how a script or a test reads them.
  Object.assign(window, { univerAPI });
  return workbook;
}
