/** The library's functions of a table: quotes, a chain, a book or a price history. */
import { readEstimate } from '../functions/plans/estimate';
import { readValue } from '../functions/reading/cells';
import { readChain } from '../functions/reading/chain/read-chain';
import { readPositions } from '../functions/reading/positions/read-positions';
import type { Estimate } from '../pricing/estimation/types';
import type { Calibration } from '../pricing/fitting/calibration';
import { fitChain } from '../pricing/fitting/chain-fit/fit-chain';
import type { Fit } from '../pricing/fitting/fit-types';
import { Refusal } from '../pricing/refusal';
import { finish } from '../pricing/work';
import type { BookAnswer } from '../tasks/book/types';
import { perform } from '../tasks/dispatch';
import { bookTask } from '../tasks/validation/book';
import { calibrationTask } from '../tasks/validation/calibration';
import { onlyKeys } from '../tasks/validation/check';
import { estimateTask } from '../tasks/validation/estimate';
import { fitTask } from '../tasks/validation/fit';
import { serialOfTimestamp } from '../tasks/validation/serials';
import { CONTRACT, TERMS } from './contracts';
import type { BookInput, CalibrationInput, DatedPrice, EstimateInput, ExportInput, FitInput, Table } from './inputs';
import { withSerials } from './times';

const CHAIN_QUOTE = ['type', 'K', 'T', 'bid', 'ask', 'price', 'volatility', 'lastTrade'];
const POSITION = ['quantity', ...CONTRACT, 'multiplier', 'underlying'];

const cellOf = (value: unknown) =>
  value instanceof Date ? serialOfTimestamp(value.getTime()) : Number.isNaN(value) ? null : (value ?? null);

/** Rows as a sheet would hold them. A file's title rows are shorter than its table. */
function rangeOf(rows: Table): unknown[][] {
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  return rows.map((cells) => Array.from({ length: width }, (_, column) => cellOf(cells[column])));
}

/** JDCALIBRATE */
export function calibrate(input: CalibrationInput): Calibration {
  const { quotes, options, schedule } = withSerials(input, ['quotes', 'options', 'schedule'], {
    quotes: ['the quotes', ['price', ...TERMS, 'weight']],
  });
  return finish(perform(calibrationTask(quotes as never, options as never, schedule as never)));
}

/** JDFIT, with its three outputs together */
export function fit({ quotes, chain, options: { columns, ...options } = {}, ...rest }: FitInput): Fit {
  if (quotes ? chain || columns : !chain?.length) {
    throw new Refusal('Give either quotes, or a chain with at least one row. The option columns is for a chain.');
  }
  const checked = withSerials(
    { ...rest, quotes, options },
    ['quotes', 'chain', 'S', 'r', 'style', 'options', 'schedule'],
    { quotes: ['the quotes', CHAIN_QUOTE] },
    chain &&
      ((read, clock) => ({ quotes: finish(readChain(rangeOf(chain), { ...read.options, columns, clock })).quotes })),
  );
  return finish(fitChain(finish(fitTask(checked as never))));
}

const isExport = (input: BookInput | ExportInput): input is ExportInput => Array.isArray(input.positions?.[0]);

/** One cell of JDBOOK, with each position's share of it */
export function book(input: BookInput | ExportInput): BookAnswer {
  const names = ['output', 'positions', 'shifts', 'options', 'schedule'];
  const checked = isExport(input)
    ? withSerials(input, names, {}, ({ options, schedule }, clock) => ({
        positions: finish(readPositions(rangeOf(input.positions), options, schedule as never, clock)),
      }))
    : withSerials(input, names, { positions: ['positions', POSITION] });
  return finish(perform(bookTask(checked as never)));
}

const isDatedPrice = (entry: unknown): entry is DatedPrice =>
  typeof entry === 'object' && entry !== null && 'price' in entry;

/** JDESTIMATE */
export function estimate({ history = [], options, ...others }: EstimateInput): Estimate {
  onlyKeys('an argument', others, ['history', 'options']);
  const entries = Array.from<unknown>(history);
  if (entries.length === 0) throw new Refusal('history is empty. Give its prices, or its table by rows.');
  if (!entries.every(isDatedPrice)) {
    const table = rangeOf(entries.map((entry) => [entry].flat()));
    return finish(perform(finish(readEstimate(table, { ...options })).task));
  }
  const prices = entries.flatMap(({ date, price }, i) =>
    price ? [{ row: i + 1, price, date: readValue('date', cellOf(date) ?? undefined) as number }] : [],
  );
  return finish(perform(finish(estimateTask({ prices, options }))));
}
