/** Tells a put from a call: by a word, by a flag, or by how prices move with the strike. */
import type { OptionType } from '../../../../pricing/model/contract';
import { typeIn } from '../../columns/types';
import { bare } from '../../text';
import type { Candidate } from '../roles';

const FLAGS = new Map([
  ...['true', '1', '+1', '1.0'].map((flag) => [flag, true] as const),
  ...['false', '-1', '-1.0'].map((flag) => [flag, false] as const),
]);

export const opposite = (side: OptionType): OptionType => (side === 'call' ? 'put' : 'call');

const flagIn = (cell: unknown) => FLAGS.get(String(cell).trim().toLowerCase());

/**
 * What TRUE or 1 stands for in a column such as `is_call`, or in a column of types that holds 1 and -1. Exchanges differ
 * on what 0 and 1 mean, so those are not read.
 */
export function flaggedType(header: string, cells: readonly unknown[], isHeadedType: boolean): OptionType | undefined {
  const flags = new Set(cells.map(flagIn));
  if (flags.has(undefined) || !flags.has(false)) return undefined;
  const named = /^(?:is)?(call|put)$/.exec(bare(header))?.[1] as OptionType | undefined;
  return named ?? (isHeadedType && cells.every((cell) => /1/.test(String(cell))) ? 'call' : undefined);
}

/** The type in a cell of a column of types. */
export function typeInColumn({ flagged }: Candidate, cell: unknown): OptionType | undefined {
  const flag = flagIn(cell);
  return flagged && flag !== undefined ? (flag ? flagged : opposite(flagged)) : typeIn(cell);
}

/** For each step between [strike, price] points: 1 if the price goes the strike's way, as a put's does, -1 if against. */
export const priceMoves = (points: readonly (readonly number[])[]): number[] =>
  points
    .slice(1)
    .map(([K, price], i) => Math.sign((K - points[i][0]) * (price - points[i][1])))
    .filter(Boolean);

/** Prices show that a table is of one type if this share of at least this many steps go one way. */
const [ONE_WAY, FEWEST_MOVES] = [0.85, 8];

/** The one type of a table that names none. Undefined if its prices leave a doubt. */
export function typeByMoves(moves: readonly number[]): OptionType | undefined {
  if (moves.length < FEWEST_MOVES) return undefined;
  const way = [1, -1].find((one) => moves.filter((move) => move === one).length >= ONE_WAY * moves.length);
  // A stale price makes one step the wrong way. Three in a row are options of the other type.
  const turns = moves.some((move, i) => move !== way && move === moves[i - 1] && move === moves[i - 2]);
  return !way || turns ? undefined : way > 0 ? 'put' : 'call';
}
