/** Where calls and puts stand side by side, tells whose each column is. */
import type { OptionType } from '../../../../pricing/model/contract';
import { roughNumber } from '../../columns/figures';
import { filledCells } from '../../columns/sample';
import { sideNamedBy } from '../../headers/meanings';
import { readSymbol } from '../../symbols';
import type { NumberedRow } from '../../table';
import { opposite, priceMoves, typeInColumn } from '../quotes/option-type';
import { CORRECTED, FIELD_OF_ROLE, isPriceRole, isQuoteRole, type Candidate } from '../roles';

export interface SideEvidence {
  readonly labels: readonly string[];
  readonly sample: readonly NumberedRow[];
  /** From a row such as `CALLS  PUTS` above the header. */
  readonly leftSide?: OptionType;
}

type Pair = readonly [left: Candidate, right: Candidate];

/** The columns that come twice with one meaning and no side. */
function pairsIn(candidates: readonly Candidate[]): Pair[] {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates.filter(({ side }) => !side)) {
    const key = candidate.role === 'symbol' ? 'symbol' : `${candidate.role} ${candidate.rank}`;
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(candidate);
  }
  return [...groups.values()].flatMap((group): Pair[] => (group.length === 2 ? [[group[0], group[1]]] : []));
}

/** The types that a column of types or of symbols holds. */
function typesIn(column: Candidate, sample: readonly NumberedRow[]): OptionType[] {
  const read = (cell: unknown) => (column.role === 'type' ? typeInColumn(column, cell) : readSymbol(cell)?.type);
  return [...new Set(filledCells(sample, column.index).flatMap((cell) => read(cell) ?? []))];
}

const typesHeld = (candidates: readonly Candidate[], sample: readonly NumberedRow[]): OptionType[][] =>
  candidates.filter(({ role }) => role === 'type' || role === 'symbol').map((column) => typesIn(column, sample));

/** A call gets cheaper as the strike rises, and a put dearer. */
function sideByPrices(price: Candidate, strike: Candidate, sample: readonly NumberedRow[]): OptionType | undefined {
  const points = sample.map(({ cells }) => [roughNumber(cells[strike.index]), roughNumber(cells[price.index])]);
  const moves = priceMoves(points.filter(([K, value]) => K > 0 && value > 0));
  const trend = moves.reduce((sum, move) => sum + move, 0);
  return trend === 0 ? undefined : trend < 0 ? 'call' : 'put';
}

/** The side of the first column of each pair. Undefined if the pairs are not calls and puts. */
function findLeftSide(candidates: readonly Candidate[], pairs: readonly Pair[], evidence: SideEvidence) {
  const held = typesHeld(candidates, evidence.sample);
  const named = [held.flat(), evidence.labels.flatMap((label) => sideNamedBy(label) ?? [])];
  const stated = named.find((sides) => new Set(sides).size === 2)?.[0] ?? evidence.leftSide;
  const strike = candidates.find(({ role }) => FIELD_OF_ROLE[role] === 'strike');
  if (stated || !strike) return stated;
  const prices = pairs.filter(([{ role }]) => isPriceRole(role));
  // Volatilities alone do not show their side. Around a strike, the custom is calls on the left.
  const surroundsStrike = pairs.some(([a, b]) => a.index < strike.index && strike.index < b.index);
  if (prices.length === 0) return surroundsStrike ? 'call' : undefined;
  const shown = prices.map((pair) => pair.map((price) => sideByPrices(price, strike, evidence.sample)));
  const lefts = new Set(shown.flatMap(([left, right]) => (left && right && left !== right ? [left] : [])));
  return lefts.size === 1 ? [...lefts][0] : undefined;
}

/** The sides of a table in which no column comes twice: those that its headers give. */
function sidesByHeaders(candidates: readonly Candidate[], { labels }: SideEvidence): Candidate[] {
  const sides = new Set([
    ...candidates.flatMap(({ role, side }) => (side && isQuoteRole(role) ? [side] : [])),
    ...labels.flatMap((label) => sideNamedBy(label) ?? []),
  ]);
  const isOpen = ({ role, side }: Candidate) => !side && isPriceRole(role);
  if (sides.size === 1) return candidates.map((one) => (isOpen(one) ? { ...one, side: [...sides][0] } : one));
  // Beside "Call bid" and "Put bid", a plain "Last" is the underlying's.
  return sides.size === 2 ? candidates.filter((one) => !isOpen(one) || one.rank === CORRECTED) : [...candidates];
}

/** The candidates, with a side on each column that belongs to the calls or to the puts alone. */
export function assignSides(candidates: readonly Candidate[], evidence: SideEvidence): Candidate[] {
  // Where each row gives its type, a header such as "P" is a price, and no put.
  if (typesHeld(candidates, evidence.sample).some((types) => types.length > 1)) {
    return candidates.map((one) => (one.rank === CORRECTED ? one : { ...one, side: undefined }));
  }
  const pairs = pairsIn(candidates);
  const quotePairs = pairs.filter(([{ role }]) => isQuoteRole(role));
  const left = quotePairs.length > 0 ? findLeftSide(candidates, quotePairs, evidence) : undefined;
  if (!left) return sidesByHeaders(candidates, evidence);
  const firstOfRight = Math.min(...quotePairs.map(([, right]) => right.index));
  const lastOfLeft = Math.max(...quotePairs.map(([first]) => first.index));
  const between = ({ role, index }: Candidate) =>
    FIELD_OF_ROLE[role] === 'strike' && index > lastOfLeft && index < firstOfRight;
  const split = candidates.find(between)?.index ?? firstOfRight;
  return candidates.map((candidate) => {
    const pair = pairs.find((both) => both.includes(candidate));
    const isOwn = isPriceRole(candidate.role) || ['symbol', 'type'].includes(candidate.role);
    if (candidate.side || !(pair || isOwn)) return candidate;
    const isLeft = pair ? pair[0] === candidate : candidate.index < split;
    return { ...candidate, side: isLeft ? left : opposite(left) };
  });
}
