import type { IDefinedNamesServiceParam } from '@univerjs/preset-sheets-core';
import type { Workbook } from 'hucre/xlsx';
import { sheetIdOf, type Book } from '../../book';

type NamedRanges = NonNullable<Workbook['namedRanges']>;

/** Where Univer's snapshot keeps the names, and the scope that it gives those of the whole workbook. */
const RESOURCE = 'SHEET_DEFINED_NAME_PLUGIN';
const WHOLE_WORKBOOK = 'AllDefaultWorkbook';

/** Excel's own names, for print areas, filters and newer functions, start with `_xl`. */
export function readNames(
  file: Workbook,
  formula: (stored: string) => string | undefined,
): Book['workbook']['resources'] {
  const names = (file.namedRanges ?? []).flatMap(({ name, range, scope }, index) => {
    const text = !name.startsWith('_xl') && formula(range);
    if (!text) return [];
    const sheet = file.sheets.findIndex((other) => other.name === scope);
    const id = `name-${index + 1}`;
    const formulaOrRefString = /^=('.*'|[^'(]*)![$\w:]+$/.test(text) ? text.slice(1) : text;
    return [
      [id, { id, name, formulaOrRefString, localSheetId: sheet < 0 ? WHOLE_WORKBOOK : sheetIdOf(sheet) }] as const,
    ];
  });
  return [{ name: RESOURCE, data: JSON.stringify(Object.fromEntries(names)) }];
}

/** A workbook's names, each with its formula and the sheet that it belongs to, if it does to one. */
export function namesIn({ resources, sheets }: Pick<Book['workbook'], 'resources' | 'sheets'>) {
  const data = resources?.find(({ name }) => name === RESOURCE)?.data || '{}';
  return Object.values(JSON.parse(data) as Record<string, IDefinedNamesServiceParam>).map((defined) => ({
    name: defined.name,
    formula: defined.formulaOrRefString,
    scope: sheets[defined.localSheetId ?? WHOLE_WORKBOOK]?.name,
  }));
}

export const writeNames = (workbook: Book['workbook'], stored: (formula: string) => string): NamedRanges =>
  namesIn(workbook).map(({ name, formula, scope }) => ({ name, range: stored(formula), scope }));
