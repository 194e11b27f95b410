import { excelWorkbook } from '../../src/excel/workbook';
import { connectExcel } from './excel-bridge';
import { fakeExcel } from './fake-excel';

/** The minor version of ExcelApi that the manifest requires. */
export const REQUIRED_API = 12;

/** The add-in's `Workbook`, over Microsoft's library, over a fake desktop Excel. */
export function openWorkbook({ api = REQUIRED_API, namespace = '' } = {}) {
  const host = fakeExcel();
  Object.assign(globalThis, connectExcel(host, api));
  const sheets = host.root.Worksheets.Items;
  return { host, sheets, sheet: sheets[0], workbook: excelWorkbook(namespace) };
}
