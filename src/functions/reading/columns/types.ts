/** Columns of puts and calls. */
import type { OptionType } from '../../../pricing/model/contract';
import { bare } from '../text';
import { wordOf } from '../words';

/** Chinese, Japanese and Korean exchanges' words. */
const LOCAL_WORDS = new Map<unknown, OptionType>([
  ...['认购', '看涨', '買權', 'コール', '콜'].map((word) => [word, 'call'] as const),
  ...['认沽', '看跌', '賣權', 'プット', '풋'].map((word) => [word, 'put'] as const),
]);

export function typeIn(cell: unknown): OptionType | undefined {
  const word = wordOf('type', cell);
  return word === 'call' || word === 'put' ? word : LOCAL_WORDS.get(cell);
}

/** Whether cells are types, whatever their header. A lone C or P may be an exchange's code, and is not enough. */
export const holdsTypes = (cells: readonly unknown[]): boolean =>
  cells.every(typeIn) && (new Set(cells).size > 1 || bare(cells[0]).length > 2);
