import { parametersOf, type FunctionName, type ParameterName } from '../functions/catalog';
import { reference, type Area } from './address';

/** Arguments by their names. Those that a function does not take are ignored. */
export type Named<Value> = Partial<Record<ParameterName, Value>>;

export function inOrder<Value>(name: FunctionName, named: Named<Value>): (Value | null)[] {
  return parametersOf(name).map((parameter) => named[parameter] ?? null);
}

/** The text of a call, without the `=`. */
export function callText(name: FunctionName, named: Named<string | number>): string {
  return `${name}(${inOrder(name, named).join(',').replace(/,+$/, '')})`;
}

/** Text as a formula holds it. */
export function quoted(text: string): string {
  return `"${text.replace(/"/g, '""')}"`;
}

/** `'Book'!$A$1:$L$6`. The name is always quoted, since one such as Q1 would be taken for a cell. */
export function sheetReference(sheet: string, area: Area): string {
  return `'${sheet.replace(/'/g, "''")}'!${reference(area)}`;
}
