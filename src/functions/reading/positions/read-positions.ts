/** Reads JDBOOK's `positions`: a table of the user's own, or a broker's export. Validation checks the values. */
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { refuseAbsent, requireOneUnderlying } from '../../../tasks/validation/book';
import { quote, refuse } from '../../../tasks/validation/check';
import type { PositionInput } from '../../../tasks/validation/inputs';
import type { Range } from '../../broadcast';
import type { Clock } from '../clock';
import { cellOf, isGiven } from '../columns/sample';
import { columnName } from '../headers/labels';
import { collect, filterRows, inRow } from '../table';
import { findHoldings } from './rows/find-holdings';
import { bySection, concerns, requireUnderlying, type Holding } from './rows/holding';
import { underlyingName } from './rows/tickers';
import { contractReader, isListed } from './values/contracts';
import { marketReader, type Given } from './values/markets';

/** No listed strike is this many times the spot, unless it is in thousandths. */
const MAX_STRIKE_RATIO = 200;

/** An export that spans several days would count each position once for each. */
function requireOneDay(holdings: readonly Holding[]): void {
  const days = new Map<string, Holding>();
  const dayOf = ({ row, section }: Holding) => cellOf(row, section.columns.day[0]);
  for (const holding of holdings.filter((one) => !one.section.columns.isComplete && isGiven(dayOf(one)))) {
    const first = days.get(holding.instrument.label) ?? holding;
    days.set(holding.instrument.label, first);
    if (dayOf(first) === dayOf(holding)) continue;
    throw new Refusal(
      `Rows ${first.row.number} and ${holding.row.number} of positions are of different days, by ` +
        `${columnName(holding.section.columns.day[0])}. Keep the rows of one day.`,
    );
  }
}

function requireListedTerms(holding: Holding, { multiplier, K = 0, S }: PositionInput, { options }: Given): void {
  if (multiplier === undefined && options.multiplier === undefined) {
    throw new Refusal(
      `${quote(holding.instrument.label)} is a listed option, and has no multiplier. Give the shares in a contract as ` +
        'an option, such as multiplier=100, or in a column headed multiplier.',
    );
  }
  if (!holding.section.columns.isComplete && K > MAX_STRIKE_RATIO * Number(options.S ?? S)) {
    refuse('The strike', K, 'Beside the spot, it seems to be in thousandths. Give it in a column headed Strike.');
  }
}

/** A column of multipliers that was filled down beside listed options would multiply the shares too. */
function requireSingleShares({ multiplier = 1 }: PositionInput, { options }: Given): void {
  if (multiplier === 1 || options.asset === 'futures') return;
  refuse('multiplier', multiplier, 'The row is stock, so that would multiply its shares. Make it 1, or clear it.');
}

export function* readPositions(
  range: Range,
  options: Given['options'] = {},
  schedule?: Given['schedule'],
  clock?: Clock,
): Work<PositionInput[]> {
  const given = { options, schedule };
  const all = (yield* findHoldings(range)).holdings;
  if (all.length === 0) return [];
  const names = [...new Set(all.flatMap(({ instrument }) => instrument.underlying ?? []))];
  requireOneUnderlying(names, options, schedule);
  const chosen = options.underlying?.trim().toUpperCase();
  const name = chosen && underlyingName(chosen);
  const holdings = name ? yield* filterRows(all, (holding) => concerns(holding, name)) : all;
  if (name && !names.includes(name) && !holdings.some(({ instrument }) => instrument.isIdentified)) {
    refuseAbsent(chosen, names);
  }
  requireOneDay(holdings);

  const positions: PositionInput[][] = [];
  for (const [section, own] of bySection(holdings)) {
    const rows = own.map(({ row }) => row);
    const contractOf = yield* contractReader(section, rows, clock);
    const contracts = yield* collect(own, (holding) =>
      inRow('positions', holding.row.number, () => {
        const contract = contractOf(holding);
        requireUnderlying(holding, name);
        return contract;
      }),
    );
    const optionRows = rows.filter((_, i) => contracts[i].type !== 'stock');
    const marketOf = yield* marketReader(section, rows, optionRows, given);
    const isExport = !section.columns.isComplete && own.some(isListed);
    const read = (holding: Holding, i: number): PositionInput => {
      const [isStock, underlying] = [contracts[i].type === 'stock', chosen ?? holding.instrument.underlying];
      const located = underlying ? { row: holding.row.number, underlying } : { row: holding.row.number };
      const position = Object.assign(located, marketOf(holding.row, isStock), contracts[i]);
      if (!isStock && isListed(holding)) requireListedTerms(holding, position, given);
      if (isStock && isExport) requireSingleShares(position, given);
      return position;
    };
    positions.push(yield* collect(own, (holding, i) => inRow('positions', holding.row.number, () => read(holding, i))));
  }
  return positions.flat().sort((a, b) => Number(a.row) - Number(b.row));
}
