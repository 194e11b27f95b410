import { unlessRefused } from '../../../../pricing/refusal';
import { figureReader, roughNumber } from '../../columns/figures';
import { sampleOf } from '../../columns/sample';
import { readSymbol } from '../../symbols';
import { columnOf } from '../../table';
import type { Section } from '../layout/sections';
import { CORRECTED, isPriceRole, type Candidate } from '../roles';

/** No chain's dearest option is this small a share of its highest strike, unless they are in thousandths. */
const LEAST_PRICE_SHARE = 0.001;

function isInThousandths({ rows, labels, candidates }: Section, strike: Candidate): boolean {
  const sample = sampleOf(rows);
  const symbol = candidates.find(({ role }) => role === 'symbol');
  const read = figureReader('K', columnOf(sample, strike.index), {});
  const ratios = sample.map(({ cells }) => {
    const named = symbol && readSymbol(cells[symbol.index]);
    return named ? Number(unlessRefused(() => read(cells[strike.index]))) / named.strike : NaN;
  });
  if (ratios.some((ratio) => Math.abs(ratio - 1000) < 1)) return true;

  // Research databases define the strike so, beside cp_flag. Many users have divided it already, so ask the prices.
  const isDefinedSo = labels.some((label) => /^cp_flag$/i.test(label));
  const largest = (column: Candidate) =>
    Math.max(0, ...sample.map(({ cells }) => roughNumber(cells[column.index]) || 0));
  const dearest = Math.max(0, ...candidates.filter(({ role }) => isPriceRole(role)).map(largest));
  return isDefinedSo && dearest > 0 && dearest < LEAST_PRICE_SHARE * largest(strike);
}

/** The section, with strikes that are given in thousandths marked as such. */
export function withStrikeScale(section: Section): Section {
  const candidates = section.candidates.map((column): Candidate => {
    const isScaled = column.role === 'strike' && column.rank !== CORRECTED && isInThousandths(section, column);
    return isScaled ? { ...column, role: 'strike/1000' } : column;
  });
  return { ...section, candidates };
}
