import { FUNCTION_NAMES } from '../../functions/catalog';
import type { Value } from '../book';
import { plainRows } from '../calculation/values';
import type { Part } from './formula-parts';
import type { Trials } from './nudges';
import { agree, LAST_DIGITS } from './stored-results';

/** What rounding adds up to in a long formula, as an amount and as a share. A greater gap is not put down to it. */
const ROUNDING = { amount: 1e-9, share: 1e-10, most: 1e-3 };

/** Excel stops searching for these rates within this much. */
const [SOLVERS, SOLVER_TOLERANCE] = [['IRR', 'XIRR', 'RATE', 'YIELD', 'ODDFYIELD'], 1e-7];

/** One formula's calculation, as far as it bears on how close its result should be to the file's. */
export interface Circumstances {
  readonly parts: readonly Part[];
  /** What the file's rounding and the workbook's iteration allow. */
  readonly slack: number;
  readonly trials: () => Trials;
}

export const callsAddIn = (parts: readonly Part[]): boolean =>
  parts.some(({ token }) => (FUNCTION_NAMES as string[]).includes(token));

function once<Result>(work: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= work());
}

/** A difference of large numbers keeps their rounding. */
function largestNumberIn(parts: readonly Part[]): number {
  const values = parts.flatMap(({ value }) => plainRows(value).flat());
  return values.reduce<number>(
    (most, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most),
    0,
  );
}

/** Gives the test of whether a cell of a formula's result is off from the file's by no more than is to be expected. */
export function excuser({ parts, slack, trials: tryNudges }: Circumstances) {
  const allowed = slack + (parts.some(({ token }) => SOLVERS.includes(token)) ? SOLVER_TOLERANCE : ROUNDING.amount);
  const [largest, trials, mayHaveMoved] = [once(() => largestNumberIn(parts)), once(tryNudges), callsAddIn(parts)];
  const apart = once(() => trials().apart());

  function isRounding(stored: number, calculated: number): boolean {
    const gap = Math.abs(stored - calculated) - allowed - ROUNDING.share * Math.abs(stored);
    return gap <= 0 || (gap < ROUNDING.most && gap <= LAST_DIGITS * largest());
  }

  return (stored: Value, calculated: Value, row: number, column: number): boolean => {
    const areNumbers = typeof stored === 'number' && typeof calculated === 'number';
    if (areNumbers && isRounding(stored, calculated)) return true;
    if (!mayHaveMoved) return false;
    const at = (trial: Value[][]) => trial.at(row)?.at(column) ?? null;
    const { otherRun, together } = trials();
    if (at(otherRun) !== calculated || together.some((trial) => agree(stored, at(trial)))) return true;
    if (!areNumbers) return false;
    const effect = (trial: Value[][]) => Math.abs(Number(at(trial)) - calculated) || 0;
    if (agree(stored, calculated, Math.max(...together.map(effect)))) return true;
    return agree(
      stored,
      calculated,
      apart().reduce((sum, trial) => sum + effect(trial), 0),
    );
  };
}
