/** Finds the fits that stand in a workbook, so that other formulas can follow their cells. */
import { toRange } from '../../functions/broadcast';
import { parametersOf, type ParameterName } from '../../functions/catalog';
import { mayBeBlank } from '../../functions/reading/cells';
import { readOptions } from '../../functions/reading/options';
import { readSchedule } from '../../functions/reading/schedule';
import { FIT_OPTIONS } from '../../tasks/validation/fit';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import { addressOf, cellOf } from '../../workbook/address';
import { sheetReference } from '../../workbook/call';
import { functionsCalled, isSoleCall } from '../../workbook/formula-text';
import { isMarketOption, type Linked, type Option } from '../../workbook/input-block';
import type { FormulaCell, SheetArea, Table } from '../../workbook/workbook';
import type { Host } from '../host';
import { readCalls, type KnownCall } from '../subject/arguments/read-calls';
import { References } from '../subject/arguments/references';

/** The market of a JDFIT "model" and its "schedule". Price with it, and with sigma and q at 0. */
export interface WrittenFit {
  readonly sheet: string;
  /** Of the model. */
  readonly address: string;
  readonly market: Readonly<Record<'S' | 'r' | 'lambda' | 'gamma' | 'delta' | 'style', Linked>>;
  /** Those of the fit's options that a price takes too. */
  readonly options: readonly Option<Linked>[];
  readonly schedule: { readonly formula: string; readonly rows: readonly ScheduleRow[] };
}

/** A cell that spills one of JDFIT's tables. */
interface FitCell extends KnownCall {
  readonly spill: Table;
}

const cellReference = ({ sheet, area }: SheetArea, row = 0, column = 0) =>
  sheetReference(sheet, cellOf(area, row, column));

const gives = ({ formula }: FitCell, output: string) => String(formula.args[0]).trim().toLowerCase() === output;

/** Alike for the tables of one fit. */
const fitOf = ({ spill, texts }: FitCell) => `${spill.sheet}!${texts.slice(1).join().replaceAll('$', '')}`;

/** Undefined for a formula that shows an error, or is still calculating. */
async function readFitCell(host: Host, references: References, source: FormulaCell, signal: AbortSignal) {
  const area = await host.workbook.spillArea(source.sheet, source.cell);
  // The table of quotes has a header, and is too long to read for nothing.
  if (!area || source.value === 'Type') return undefined;
  const [call] = await readCalls(host, references, source, signal);
  return call && 'formula' in call ? { ...call, spill: await host.workbook.table(source.sheet, area) } : undefined;
}

/** An argument's cells, and where they stand if the formula gives it as a reference. */
async function argumentOf({ formula, texts, spill }: FitCell, name: ParameterName, references: References) {
  const index = parametersOf('JDFIT').indexOf(name);
  const place = texts[index] ? await references.locate(spill.sheet, texts[index]) : undefined;
  return { cells: toRange(formula.args[index]), place };
}

async function linkedArgument(model: FitCell, name: ParameterName, blank: Linked['value'], references: References) {
  const { cells, place } = await argumentOf(model, name, references);
  const value = cells[0][0] as Linked['value'];
  return { value: mayBeBlank(value) ? blank : value, formula: place && cellReference(place) };
}

/** Options in two columns are followed cell by cell. Those in text are copied. */
async function linkedOptions(model: FitCell, references: References): Promise<Option<Linked>[]> {
  const { cells, place } = await argumentOf(model, 'options', references);
  const options = Object.entries(readOptions(cells, [...FIT_OPTIONS, 'columns'])) as Option[];
  return options.filter(isMarketOption).map(([key, value]) => {
    const row = cells.findIndex(([label]) => String(label).trim().toLowerCase() === key);
    if (!place || row < 0) return [key, { value }];
    return [key, { value: cells[row][1] as Linked['value'], formula: cellReference(place, row, 1) }];
  });
}

async function writtenFit(model: FitCell, { spill: schedule }: FitCell, references: References): Promise<WrittenFit> {
  const { sheet, area, values } = model.spill;
  const [S, lambda, gamma, delta] = [0, 1, 2, 3].map((row) => ({
    value: values[row][1] as number,
    formula: cellReference(model.spill, row, 1),
  }));
  const r = await linkedArgument(model, 'r', 0, references);
  const style = await linkedArgument(model, 'style', 'european', references);
  return {
    sheet,
    address: addressOf(sheet, area),
    market: { S, r, lambda, gamma, delta, style },
    options: await linkedOptions(model, references),
    schedule: { formula: `${cellReference(schedule)}#`, rows: readSchedule(schedule.values) },
  };
}

/** Each JDFIT "model" that has a "schedule" of the same arguments on its sheet. The last sheet's come first. */
export async function findWrittenFits(host: Host, signal: AbortSignal): Promise<WrittenFit[]> {
  const references = new References(host.workbook);
  const found: FitCell[] = [];
  for await (const { cells } of host.workbook.formulas()) {
    if (signal.aborted) return [];
    for (const source of cells) {
      if (functionsCalled(source.formula)[0] !== 'JDFIT' || !isSoleCall(source.formula)) continue;
      const cell = await readFitCell(host, references, source, signal);
      if (cell) found.unshift(cell);
    }
  }
  const fits = found.flatMap((model) => {
    const schedule = found.find((other) => gives(other, 'schedule') && fitOf(other) === fitOf(model));
    return gives(model, 'model') && schedule ? [writtenFit(model, schedule, references)] : [];
  });
  return Promise.all(fits);
}
