import { strFromU8, unzipSync } from 'fflate';

/**
 * Reads an .xlsx with a zip library and the XML parser of a browser `page`, and so with none of the code that wrote it.
 * Gives each sheet's cells by address, its column widths and colour scales, the defined names, and the parts' text.
 */
export async function readSavedWorkbook(page, bytes) {
  const parts = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, data]) => [name, strFromU8(data)]));
  const read = await page.evaluate((parts) => {
    const parsed = Object.entries(parts).map(([name, text]) => [
      name,
      new DOMParser().parseFromString(text, 'text/xml'),
    ]);
    const malformed = parsed.filter(([, xml]) => xml.querySelector('parsererror')).map(([name]) => name);
    const all = (part, selector) => [
      ...(parsed.find(([name]) => name === `xl/${part}.xml`)?.[1].querySelectorAll(selector) ?? []),
    ];
    const strings = all('sharedStrings', 'si').map((string) => string.textContent);

    function cellOf(cell) {
      const [type, text, formula] = [
        cell.getAttribute('t'),
        cell.querySelector('v')?.textContent,
        cell.querySelector('f'),
      ];
      const style = all('styles', 'cellXfs > xf')[cell.getAttribute('s') ?? 0];
      return {
        value:
          cell.querySelector('is')?.textContent ??
          (text && ({ s: strings[text], b: text === '1', str: text, e: text }[type] ?? Number(text))),
        isError: type === 'e',
        formula: formula?.textContent,
        fixed:
          !cell.hasAttribute('cm') && formula?.getAttribute('t') === 'array' ? formula.getAttribute('ref') : undefined,
        spill:
          cell.hasAttribute('cm') && formula.getAttribute('t') === 'array' ? formula.getAttribute('ref') : undefined,
        format: all('styles', `numFmt[numFmtId="${style.getAttribute('numFmtId')}"]`)[0]?.getAttribute('formatCode'),
        bold: Boolean(all('styles', 'fonts > font')[style.getAttribute('fontId')].querySelector('b')),
        fill: all('styles', 'fills > fill')[style.getAttribute('fillId')].querySelector('fgColor')?.getAttribute('rgb'),
      };
    }

    const sheets = all('workbook', 'sheet').map((sheet, index) => {
      const inSheet = (selector) => all(`worksheets/sheet${index + 1}`, selector);
      const cells = Object.fromEntries(inSheet('c').map((cell) => [cell.getAttribute('r'), cellOf(cell)]));
      const widths = inSheet('col').map((column) => Number(column.getAttribute('width')));
      const scales = inSheet('conditionalFormatting').map((rule) => [
        rule.getAttribute('sqref'),
        [...rule.querySelectorAll('cfvo')].map((point) => point.getAttribute('type')),
      ]);
      return [sheet.getAttribute('name'), { cells, widths, scales }];
    });
    const names = all('workbook', 'definedName').map((name) => [name.getAttribute('name'), name.textContent]);
    return { malformed, sheets: Object.fromEntries(sheets), names: Object.fromEntries(names) };
  }, parts);
  return { ...read, parts };
}
