/** Reads the quotes of JDCALIBRATE and JDFIT. */
import { Refusal } from '../../pricing/refusal';
import { calibrationTask, type QuoteInput } from '../../tasks/validation/calibration';
import { about } from '../../tasks/validation/check';
import type { Arguments } from '../arguments';
import { isMissing, mayBeBlank } from '../reading/cells';
import { CELLS_PER_PAUSE } from './plan';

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
  if (schedule) throw new Refusal('JDCALIBRATE takes no schedule in this build.');
  return { task: calibrationTask(quotes, options), inputs: { quotes, options, schedule } };
}
