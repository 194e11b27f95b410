/** Sorts an export's rows into those that hold something and those that are passed over. */
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { quote } from '../../../tasks/validation/check';
import type { Range } from '../../broadcast';
import { isErrorText, isMissing, mayBeBlank } from '../cells';
import { roughNumber } from '../columns/figures';
import { cellOf, isGiven } from '../columns/sample';
import { isDateText } from '../dates';
import { countFilled, labelOf, STARTS_AS_FIGURE, type Column } from '../headers/labels';
import { collect, isTotal, type NumberedRow } from '../table';
import { bare } from '../text';
import { instrumentOf, isTyped, mayBeIn, typeOf, type Instrument } from './instrument';
import { quantityCell } from './quantities';
import { findSections, type Section } from './sections';

export interface Holding {
  readonly row: NumberedRow;
  readonly section: Section;
  readonly instrument: Instrument;
}

export interface PassedRow {
  readonly row: NumberedRow;
  readonly reason: 'title' | 'cash' | 'total' | 'lot' | 'closed' | 'note' | 'other underlying';
}

const TOTAL = /^(?:grand |sub-?)?totals?(?:$|:| for | \()|\b(?:sub-?)?totals?:?$/i;
const CASH = /^cash\b|\bcash$|^pending activity$|^[a-z]{3}xx$|^[a-z]+\*\*+$/i;
const MONEY_MARKET = /money m(?:arket|kt)|\bsweep\b/i;

const has = (row: NumberedRow, columns: readonly Column[]) => columns.some((column) => isGiven(cellOf(row, column)));

function isSum({ row, section: { columns }, instrument }: Holding): boolean {
  if (columns.isComplete && isTyped(instrument)) return false;
  if (isTotal(row.cells)) return true;
  if (instrument.label) return TOTAL.test(instrument.label) && !has(row, columns.K);
  return !isTyped(instrument) && row.cells.some((cell) => typeof cell === 'string' && TOTAL.test(labelOf(cell)));
}

function isCash({ row, section, instrument }: Holding): boolean {
  const { label, description, kinds, symbols } = instrument;
  if (isTyped(instrument) || symbols.length > 0) return false;
  if (kinds.includes('cash')) return true;
  // CASH is a ticker too, and a share's price is not 1.
  if (instrument.isTicker && roughNumber(cellOf(row, section.columns.mark[0])) > 1.5) return false;
  return CASH.test(label) || MONEY_MARKET.test(`${label} ${description}`);
}

/** Whether a row is words, or a figure with a caption: a heading, a footer or a line of a summary. */
function isNote(
  { row, section: { columns, labels }, instrument }: Holding,
  isPastGap: boolean,
  next?: Holding,
): boolean {
  const quantity = quantityCell(row, columns);
  const filled = countFilled(row);
  if (typeOf(instrument) || has(row, columns.K) || (instrument.symbols.length > 0 && !columns.isComplete)) return false;
  // A line that was not split into cells is no footer.
  const separators = filled === 1 ? String(row.cells.find((cell) => !mayBeBlank(cell))).match(/[,;|\t]\S/g) : null;
  if (!columns.isComplete && separators && separators.length >= Math.max(labels.filter(Boolean).length / 2, 2))
    return false;
  if (instrument.kinds.includes('stock')) return false;
  if (isGiven(quantity) || isErrorText(quantity)) {
    if (filled === 1) return !STARTS_AS_FIGURE.test(String(quantity)) && !isErrorText(quantity);
    return isPastGap && filled === 2 && labels.length > 4 && /^\D+ \D+$/.test(instrument.label) && !instrument.isTicker;
  }
  if (columns.isComplete || !instrument.isTicker) return true;
  // A ticker with no quantity heads its options, unless its row goes on to describe a holding.
  if (has(row, [...columns.mark, ...columns.class, ...columns.description])) return false;
  if (labels.length > 2 && (filled === 1 || next?.instrument.underlying === instrument.underlying)) return true;
  return instrument.label !== instrument.label.toUpperCase();
}

/** A position that was closed today stays in an export, with a quantity and a value of 0. */
function isClosed({ row, section: { columns }, instrument }: Holding): boolean {
  const isZero = (cell: unknown) => !isMissing(cell) && roughNumber(cell) === 0;
  const value = cellOf(row, columns.value[0]);
  if (columns.isComplete || !instrument.label) return false;
  return isZero(quantityCell(row, columns)) && (isMissing(value) || isZero(value));
}

function reasonToPass(holding: Holding, isPastGap: boolean, next?: Holding): PassedRow['reason'] | undefined {
  if (isSum(holding)) return 'total';
  if (isCash(holding)) return 'cash';
  if (isNote(holding, isPastGap, next)) return 'note';
  return isClosed(holding) ? 'closed' : undefined;
}

/**
 * thinkorswim names an underlying once, in a line above its rows. The next line is its shares, under the company's
 * name, and a heading that has a quantity repeats that line's.
 */
function underHeadings(all: readonly Holding[]): Holding[] {
  const isRootless = ({ instrument }: Holding) => instrument.symbols[0]?.root === '';
  if (!all.some(isRootless) && !all[0]?.section.labels.includes('BP Effect')) return [...all];
  let heading: Holding | undefined;
  return all.flatMap((holding, i): Holding[] => {
    const { row, section, instrument } = holding;
    const quantityOf = (one: Holding) => quantityCell(one.row, section.columns);
    const isCompany = (one?: Holding) => one && /^[^\d/].* /.test(one.instrument.label) && !one.instrument.isTicker;
    if (instrument.isTicker || /^\/\S+$/.test(instrument.label)) {
      heading = holding;
      const isRepeated = isCompany(all[i + 1]) && quantityOf(all[i + 1]) === quantityOf(holding);
      return isRepeated ? [] : [holding];
    }
    if (!heading) return [holding];
    const { underlying, isTicker } = heading.instrument;
    const isShares = heading.row.number === row.number - 1 && isCompany(holding) && instrument.symbols.length === 0;
    if (isShares) return [{ ...holding, instrument: heading.instrument }];
    if (!/^\d/.test(instrument.label)) return [holding];
    return [
      { ...holding, instrument: { ...instrument, underlying, isIdentified: isTicker || underlying !== undefined } },
    ];
  });
}

/** The rows that repeat a position lot by lot: those that say so, and those that have a date where a symbol would be. */
function lotsAmong(all: readonly Holding[]): Set<Holding> {
  const levelOf = ({ row, section }: Holding) => bare(cellOf(row, section.columns.detail[0]));
  const keyOf = ({ row, section: { columns }, instrument }: Holding) =>
    [instrument.label, typeOf(instrument), cellOf(row, columns.K[0]), cellOf(row, columns.T[0])].join();
  const summed = new Set(all.filter((one) => levelOf(one) === 'summary').map(keyOf));
  const isDated = ({ instrument: { label, isTicker, symbols } }: Holding) =>
    !isTicker && symbols.length === 0 && isDateText(label);
  return new Set(all.filter((one) => (levelOf(one) === 'lot' && summed.has(keyOf(one))) || isDated(one)));
}

export function* findHoldings(range: Range): Work<{ holdings: Holding[]; passed: PassedRow[] }> {
  const { sections, titles, others } = yield* findSections(range);
  const holdings: Holding[] = [];
  const passed: PassedRow[] = [
    ...titles.map((row) => ({ row, reason: 'title' as const })),
    ...others.map((row) => ({ row, reason: 'note' as const })),
  ];
  for (const section of sections) {
    const all = underHeadings(
      yield* collect(section.rows, (row) => ({ row, section, instrument: instrumentOf(row, section.columns) })),
    );
    const lots = lotsAmong(all);
    let isPastGap = false;
    yield* collect(all, (holding, i) => {
      isPastGap ||= i > 0 && holding.row.number > all[i - 1].row.number + 1;
      const reason = lots.has(holding) ? 'lot' : reasonToPass(holding, isPastGap, all[i + 1]);
      if (reason) passed.push({ row: holding.row, reason });
      else holdings.push(holding);
      if (!reason) isPastGap = false;
    });
  }
  return { holdings: holdings.sort((a, b) => a.row.number - b.row.number), passed };
}

/** Whether a holding is in an underlying, or may be, in which case reading it refuses it. */
export const concerns = ({ instrument }: Holding, underlying: string): boolean =>
  instrument.underlying === underlying || mayBeIn(instrument, underlying);

/** Refuses a holding that only may be in the chosen underlying. */
export function requireUnderlying({ instrument: { label, underlying } }: Holding, chosen?: string): void {
  if (!chosen || underlying === chosen) return;
  const subject = label ? quote(label) : 'It names no underlying, so it';
  throw new Refusal(`${subject} may be a position in ${chosen}. Give it that symbol if it is, or else remove the row.`);
}

export function bySection(holdings: readonly Holding[]): Map<Section, Holding[]> {
  const sections = new Map(holdings.map(({ section }): [Section, Holding[]] => [section, []]));
  for (const holding of holdings) sections.get(holding.section)?.push(holding);
  return sections;
}
