/** Sorts an export's rows into those that hold something and those that are passed over. */
import type { Work } from '../../../../pricing/work';
import type { Range } from '../../../broadcast';
import { cellOf, isGiven } from '../../columns/sample';
import { countFilled } from '../../headers/labels';
import { collect } from '../../table';
import { findSections } from '../sections';
import { quantityCell } from '../values/quantities';
import type { Holding } from './holding';
import { instrumentOf } from './instrument';
import { lotsAmong, reasonToPass, type PassedRow } from './passed-rows';

/**
 * thinkorswim names an underlying once, in a line above its rows. The next line is its shares, under the company's
 * name, and a heading that has a quantity repeats that line's.
 */
function underHeadings(all: readonly Holding[]): Holding[] {
  const isRootless = ({ instrument }: Holding) => instrument.symbols[0]?.root === '';
  if (!all.some(isRootless) && !all[0]?.section.labels.includes('BP Effect')) return [...all];
  const quantityOf = ({ row, section }: Holding) => quantityCell(row, section.columns);
  const isCompany = (one?: Holding) => one && /^[^\d/].* /.test(one.instrument.label) && !one.instrument.isTicker;
  const isSumOnly = (one: Holding) =>
    countFilled(one.row) > 1 && ![quantityOf(one), cellOf(one.row, one.section.columns.mark[0])].some(isGiven);
  let heading: Holding | undefined;
  return all.flatMap((holding, i): Holding[] => {
    const { row, instrument } = holding;
    if (heading?.row.number === row.number - 1 && instrument.symbols.length === 0) {
      // A company's name of one word is told from a ticker by the sums in the heading above it.
      if (isCompany(holding) || (instrument.isTicker && isSumOnly(heading) && !isSumOnly(holding))) {
        return [{ ...holding, instrument: heading.instrument }];
      }
    }
    if (instrument.isTicker || /^\/\S+$/.test(instrument.label)) {
      heading = holding;
      return isCompany(all[i + 1]) && quantityOf(all[i + 1]) === quantityOf(holding) ? [] : [holding];
    }
    if (!heading || !/^\d/.test(instrument.label)) return [holding];
    const { underlying, isIdentified } = heading.instrument;
    return [{ ...holding, instrument: { ...instrument, underlying, isIdentified } }];
  });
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
