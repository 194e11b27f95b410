import { show } from '../../../pricing/refusal';
import type { BookOutput } from '../../../tasks/book/types';
import { isDate, showTime } from '../../../tasks/validation/dates';
import type { PositionInput } from '../../../tasks/validation/inputs';
import { GREEK_LABELS } from '../../names';

export const BOOK_OUTPUT_LABELS: Record<BookOutput, string> = {
  pnl: 'P&L',
  value: 'Value',
  chance: 'Chance of a profit',
  var: 'Value at risk',
  es: 'Expected shortfall',
  ...GREEK_LABELS,
};

/** Said wherever tail risk appears. */
export const TAIL_CAVEAT = "Tail risk is under the pricing measure, and holds the model's parameters still.";

/** Such as `-2 call 110, 2027-06-18`. */
export function positionText({ quantity, type, K = 0, T = 0 }: PositionInput): string {
  const held = `${show(quantity, 8)} ${type}`;
  return type === 'stock' ? held : `${held} ${show(K, 6)}, ${isDate(T) ? showTime(Math.floor(T)) : `T ${show(T, 3)}`}`;
}
