/** What the pane shows of a table of positions, before it has a market or a multiplier. */
import { attempt, Refusal, unlessRefused } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import type { Range } from '../../broadcast';
import { readValue } from '../cells';
import { cellOf, isGiven } from '../columns/sample';
import { readCaption } from '../headers/captions';
import { countFilled, labelsOf, type Column } from '../headers/labels';
import { collect, filterRows, type NumberedRow } from '../table';
import { findHoldings } from './rows/find-holdings';
import { bySection, concerns, requireUnderlying, type Holding } from './rows/holding';
import type { PassedRow } from './rows/passed-rows';
import { underlyingName } from './rows/tickers';
import type { Section } from './sections';
import { cellReaders } from './values/cells';
import { contractReader, isListed, type HeldContract } from './values/contracts';
import { MARKET_FIELDS, type MarketField } from './values/markets';

export interface SurveyedPosition extends HeldContract {
  readonly row: number;
  readonly underlying?: string;
  /** As it is written. */
  readonly symbol?: string;
  /** The export's price of one unit. */
  readonly mark?: number;
}

export interface SurveyedUnderlying {
  readonly name: string;
  readonly positions: number;
  readonly options: number;
  /** From a column of the underlying's price, or else the mark of its shares. */
  readonly spot?: number;
}

export interface PositionSurvey {
  /** Of the whole table, those with the most options first. The rest is about the chosen one, if there is one. */
  readonly underlyings: readonly SurveyedUnderlying[];
  readonly positions: readonly SurveyedPosition[];
  /** The rows that JDBOOK refuses, whatever the market. */
  readonly refused: readonly { readonly row: number; readonly message: string }[];
  readonly passedOver: readonly { readonly row: number; readonly text: string; readonly reason: PassedRow['reason'] }[];
  /** The inputs that the table has a column for. */
  readonly inputs: readonly MarketField[];
  /** Whether a listed option has no multiplier in its row. */
  readonly needsMultiplier: boolean;
  /** Whether the options have US symbols. */
  readonly usListed: boolean;
  /** The date of the export, where a title or a footer gives it. */
  readonly today?: number;
}

interface Surveyed {
  readonly holding: Holding;
  readonly position: SurveyedPosition | Refusal;
  readonly spot?: number;
}

const MAX_TEXT_LENGTH = 80;

/** The date is looked for among this many titles and notes. */
const CAPTIONS = 50;

function* surveySection(section: Section, holdings: readonly Holding[], chosen?: string): Work<Surveyed[]> {
  const rows = holdings.map(({ row }) => row);
  const contractOf = yield* contractReader(section, rows);
  const readerOf = cellReaders(section, rows);
  const priceReader = (columns: readonly Column[]) => {
    const readers = columns.map((column) => ({ column, read: readerOf('price', column) }));
    return (row: NumberedRow) =>
      readers
        .filter(({ column }) => isGiven(cellOf(row, column)))
        .map(({ column, read }) => Math.abs(Number(unlessRefused(() => read(cellOf(row, column))))))
        .find((price) => price > 0);
  };
  const [markOf, spotOf] = [section.columns.mark, section.columns.S].map(priceReader);
  return yield* collect(holdings, (holding): Surveyed => {
    const { row, instrument } = holding;
    const surveyed = attempt(() => {
      const [contract, mark] = [contractOf(holding), markOf(row)];
      if (chosen && concerns(holding, chosen)) requireUnderlying(holding, chosen);
      const named = { row: row.number, underlying: instrument.underlying, symbol: instrument.label || undefined, mark };
      const spot = spotOf(row) ?? (contract.type === 'stock' ? mark : undefined);
      return { holding, position: Object.assign(named, contract), spot };
    });
    return surveyed instanceof Refusal ? { holding, position: surveyed } : surveyed;
  });
}

/** A bond or a future is none: no row of it could be valued. */
function underlyingsAmong(surveyed: readonly Surveyed[]): SurveyedUnderlying[] {
  const found = new Map<string, SurveyedUnderlying>();
  for (const { holding, position, spot } of surveyed) {
    const { underlying: name, symbols } = holding.instrument;
    if (!name || (position instanceof Refusal && symbols.length === 0)) continue;
    const { positions = 0, options = 0, spot: first } = found.get(name) ?? {};
    const isOption = position instanceof Refusal || position.type !== 'stock';
    found.set(name, { name, positions: positions + 1, options: options + Number(isOption), spot: first ?? spot });
  }
  return [...found.values()].sort((a, b) => b.options - a.options);
}

function dateOfExport(passed: readonly PassedRow[]): number | undefined {
  const notes = passed.filter(({ reason }) => reason === 'title' || reason === 'note').slice(0, CAPTIONS);
  const captions = notes.filter(({ row }) => countFilled(row) === 1).map(({ row }) => readCaption(row.cells));
  const date = captions.find((caption) => caption.dateIs === 'today' && caption.date)?.date;
  return date === undefined ? undefined : unlessRefused(() => Math.floor(readValue('today', date) as number));
}

/** Refuses only a range that is no table of positions. */
export function* surveyPositions(range: Range, underlying?: string): Work<PositionSurvey> {
  const { holdings, passed } = yield* findHoldings(range);
  const chosen = underlying && underlyingName(underlying);
  const sections: Surveyed[][] = [];
  for (const [section, own] of bySection(holdings)) sections.push(yield* surveySection(section, own, chosen));
  const all = sections.flat().sort((a, b) => a.holding.row.number - b.holding.row.number);
  const kept = new Set(yield* filterRows(all, ({ holding }) => !chosen || concerns(holding, chosen)));
  const others = all
    .filter((one) => !kept.has(one))
    .map(({ holding }): PassedRow => ({ row: holding.row, reason: 'other underlying' }));
  const passedOver = yield* collect([...passed, ...others], ({ row, reason }) => {
    const text = labelsOf(row).filter(isGiven).join(', ').slice(0, MAX_TEXT_LENGTH);
    return { row: row.number, text, reason };
  });
  const own = [...kept];
  const symbols = own.flatMap(({ holding }) => holding.instrument.symbols);
  return {
    underlyings: underlyingsAmong(all),
    positions: own.flatMap(({ position }) => (position instanceof Refusal ? [] : [position])),
    refused: own.flatMap(({ holding, position }) =>
      position instanceof Refusal ? [{ row: holding.row.number, message: position.message }] : [],
    ),
    passedOver: passedOver.sort((a, b) => a.row - b.row),
    inputs: MARKET_FIELDS.filter((field) => own.some(({ holding }) => holding.section.columns[field].length > 0)),
    needsMultiplier: own.some(
      ({ holding, position }) =>
        !(position instanceof Refusal) && position.type !== 'stock' && !position.multiplier && isListed(holding),
    ),
    usListed: symbols.length > 0 && symbols.every(({ isUs }) => isUs),
    today: dateOfExport(passed),
  };
}
