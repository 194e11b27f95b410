/** Whether a contract's arguments and its schedule agree. */
import type { Contract } from '../../pricing/model/contract';
import type { CurveName } from '../../pricing/model/curves';
import { CURVE_KINDS, KINDS } from '../../pricing/model/schedule-kinds';
import { Refusal, show } from '../../pricing/refusal';
import { oneOf, rowOf } from './check';
import { showTime } from './dates';
import type { MarketOptions } from './market';
import type { CheckedSchedule } from './schedule';

/** A figure that is being searched for is left out. */
type Terms = Pick<Contract, 'style' | 'expiry'> & Partial<Pick<Contract, CurveName>>;

function checkCurves(terms: Terms, { curves }: MarketOptions, checked: CheckedSchedule | undefined): void {
  if (curves !== undefined) {
    oneOf('curves', curves, ['shift']);
    if (CURVE_KINDS.some((kind) => checked?.kinds.has(kind))) return;
    throw new Refusal(
      `The option curves has no effect without a row in the schedule to shift (${CURVE_KINDS.join(', ')}). Remove it.`,
    );
  }
  if (!checked) return;
  for (const kind of CURVE_KINDS) {
    // `withJumpShift` judges the three arguments that those replace.
    if (kind === 'jumps') continue;
    const { field, replaces } = KINDS[kind];
    const [value, argument] = [terms[field], replaces[0]];
    if (value && checked.schedule[field]) {
      throw new Refusal(
        `${argument} is ${show(value)}, but the schedule's ${kind} curve replaces it. Set ${argument} to 0, or add ` +
          'it to the curve with the option curves=shift.',
      );
    }
    // A yield of 0 is ordinary. A rate or a sigma of 0 beside such rows was meant to be replaced by them.
    if (value === 0 && kind !== 'yield' && checked.passedKinds.has(kind)) {
      throw new Refusal(
        `${argument} is 0, and every date of the schedule's ${kind} curve has passed. Give a later one.`,
      );
    }
  }
}

export function checkAgainstSchedule(terms: Terms, options: MarketOptions, checked: CheckedSchedule | undefined): void {
  checkCurves(terms, options, checked);
  if (terms.style === 'bermudan' && !checked?.kinds.has('exercise')) {
    throw new Refusal('style is "bermudan", which needs its dates: give a schedule with rows of the kind exercise.');
  }
  const blank = checked?.blanks[0];
  if (blank && blank.time <= terms.expiry) {
    throw new Refusal(
      `${rowOf('the schedule', blank.row)}: the ${blank.kind} on ${showTime(blank.when)} has no value. Give it one, or remove it.`,
    );
  }
}
