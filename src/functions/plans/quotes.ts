/** Reads the quotes of JDCALIBRATE and JDFIT. */
import type { ChainFit } from '../../pricing/fitting/fit-types';
import { FITTED_QUOTES } from '../../pricing/fitting/packed-quotes';
import { Refusal } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import type { Task } from '../../tasks/task';
import { calibrationTask, type QuoteInput } from '../../tasks/validation/calibration';
import { about } from '../../tasks/validation/check';
import { fitTask, MAX_CHAIN_QUOTES } from '../../tasks/validation/fit';
import type { Arguments } from '../arguments';
import type { Grid } from '../cells';
import { fitTable, type FitOutput } from '../fit-tables';
import { isMissing, mayBeBlank } from '../reading/cells';
import { readChain, type ChainOptions } from '../reading/chain/read-chain';
import { CELLS_PER_PAUSE } from './plan';

/** Room for titles and repeated headers, where a chain is refused by its length before it is read. */
const TITLE_ROWS = 1000;

const isAbsent = (cell: unknown) => cell === 0 || isMissing(cell);

export function* readCalibration(args: Arguments) {
  const indices = Array.from({ length: args.count }, (_, index) => index);
  // Among other weights, a blank or a 0 leaves its quote out. Nothing but those is no weights at all.
  const weighted = indices.some((index) => !mayBeBlank(args.cell('weight', index)));
  const quotes: (QuoteInput | null)[] = [];
  for (const index of indices) {
    const missing = isAbsent(args.cell('price', index)) || (weighted && isAbsent(args.cell('weight', index)));
    quotes.push(missing ? null : (about(`Quote ${index + 1}`, () => args.inputsAt(index)) as unknown as QuoteInput));
    if ((index + 1) % CELLS_PER_PAUSE === 0) yield;
  }
  const { options, schedule } = args;
  return { task: calibrationTask(quotes, options, schedule), inputs: { quotes, options, schedule } };
}

export function* readFit(args: Arguments): Work<{ task: Task<'fit'>; inputs: Record<string, unknown> }> {
  const S = mayBeBlank(args.cell('S', 0)) ? undefined : args.input('S', 0);
  const [r, style] = [args.input('r', 0), args.input('style', 0)];
  const chain = args.table('chain');
  if (chain.length > MAX_CHAIN_QUOTES + TITLE_ROWS) {
    throw new Refusal(
      `chain has ${chain.length} rows, and the limit is ${MAX_CHAIN_QUOTES} quotes. Give fewer expiries or strikes.`,
    );
  }
  const { columns, today, expiry } = args.options as ChainOptions;
  const { quotes } = yield* readChain(chain, { columns, today, expiry, clock: args.clock });
  // The chain's times may have given the options a zone.
  const options = { ...args.options };
  delete options.columns;
  const inputs = { quotes, S, r, style, options, schedule: args.schedule };
  const task = yield* fitTask(inputs as never);
  yield;
  return { task, inputs };
}

/** One of JDFIT's tables, from a worker's answer. */
export const answeredTable = (output: FitOutput, fit: ChainFit): Grid =>
  fitTable(output, { ...fit, quotes: FITTED_QUOTES.rows(fit.packedQuotes) });
