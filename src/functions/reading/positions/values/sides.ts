/** Tells a short position from a long one by the words in its row, under whatever header they stand. */
import { quote, refuse } from '../../../../tasks/validation/check';
import { roughNumber } from '../../columns/figures';
import { cellOf, isGiven } from '../../columns/sample';
import { columnName, countFilled, labelsOf, type Column } from '../../headers/labels';
import { columnOf, type NumberedRow } from '../../table';
import { bare } from '../../text';
import { vocabulary } from '../../words';
import type { Section } from '../sections';

export type Side = 'long' | 'short';

const SIDES = vocabulary<Side>(['long', 'short'], {
  long: 'l b buy bought bot bto kauf achat',
  short: 's sh ss sell sold sld sto stc write written writer verkauf vente',
});

/** The words after a side that leave it as it is: Sell to Open, Short position. */
const AFTER_SIDE = /(?<=...)(?:to|open(?:ing)?|clos(?:e|ing)|cover|long|short|sell|sale|positions?|options?)+$/;

export const sideNamed = (cell: unknown): Side | undefined =>
  SIDES.get(bare(cell)) ?? SIDES.get(bare(cell).replace(AFTER_SIDE, ''));

/** Headers of sides, and of a flag for short. */
const OF_SIDES = /side$|direction$|buysell|longshort|^(?:bs|ls)$/;
const OF_FLAGS = /^(?:is)?short\??$/;
const OF_TRADES = /^(?:action|position)$/;

/** Under these, Short, Long, Buy and Sell mean something else; under those of notes they may. */
const OF_OTHERS = /term$|period|tenor|horizon|duration|rating|recommend|analyst|opinion|signal|exchange|currency/;
const OF_NOTES = /note|comment|remark/;

/** Kinds of account, which share a column with Short. */
const ACCOUNTS = ['cash', 'margin'];

/** Such as Short Put, without its space. */
const WITH_TYPE = /^(long|short)(put|call|stock)s?$/;

const MAX_SIDE_LENGTH = 30;

/** A side, and the type of position that it is said of, if any. */
type Said = readonly [side: Side, type?: string];

interface SideColumn extends Column {
  /** Otherwise a few of its cells are sides, which can only put a quantity in doubt. */
  readonly isSides: boolean;
  /** Of each cell that is not empty. Undefined for one that is no side. */
  readonly said: ReadonlyMap<unknown, Said | undefined>;
}

function saidBy(cell: unknown, header: string, readsTypes: boolean): Said | undefined {
  const text = String(cell);
  if (text.length > MAX_SIDE_LENGTH) return undefined;
  if (OF_FLAGS.test(header) && /^(?:true|yes|y|1|false|no|n)$/i.test(text))
    return [/^[fn]/i.test(text) ? 'long' : 'short'];
  if (/\d/.test(text))
    return OF_SIDES.test(header) && /^[+-]?1$/.test(text) ? [Number(text) < 0 ? 'short' : 'long'] : undefined;
  const word = bare(cell);
  // BTC buys to close among trades, and is a coin anywhere else.
  const side = word === 'btc' && (OF_SIDES.test(header) || OF_TRADES.test(header)) ? 'long' : sideNamed(word);
  const typed = readsTypes ? WITH_TYPE.exec(word) : null;
  return side ? [side] : typed ? [typed[1] as Side, typed[2]] : undefined;
}

function sideColumn(
  { columns }: Section,
  rows: readonly NumberedRow[],
  column: Column,
  isSigned: boolean,
): SideColumn | undefined {
  const header = bare(column.header);
  const isType = columns.type.some(({ index }) => index === column.index);
  const isNamed = OF_SIDES.test(header) || OF_FLAGS.test(header) || (OF_TRADES.test(header) && !columns.isComplete);
  const all = columnOf(rows, column.index);
  const said = new Map<unknown, Said | undefined>();
  for (const cell of new Set(isNamed ? all : all.filter((one) => typeof one === 'string'))) {
    // Beside signed quantities, Short Put may name a strategy, which has long legs too.
    const own = saidBy(cell, header, !isSigned || isType);
    if (own || /\d/.test(cell === 0 ? '' : String(cell)) || (isGiven(cell) && !ACCOUNTS.includes(bare(cell))))
      said.set(cell, own);
  }
  const sides = [...said].filter(([, own]) => own);
  if (sides.length === 0) {
    const isMisspelt = OF_SIDES.test(header) && !isType && !columns.isComplete;
    return isMisspelt ? { ...column, isSides: true, said } : undefined;
  }
  // Under another header, a B or an L alone is as likely a grade.
  if (!isNamed && sides.every(([cell, own]) => bare(cell).length === 1 && own?.[0] === 'long')) return undefined;
  const isSides = isNamed || (sides.length === said.size && (!OF_NOTES.test(header) || all.every(isGiven)));
  return { ...column, isSides, said };
}

/** The rows below a line such as `Short positions`, as far as the next line of words. */
function underShortCaption({ rows }: Section): Set<NumberedRow> {
  let isShort = false;
  return new Set(
    rows.filter((row) => {
      if (countFilled(row) === 1) isShort = /^(?:short|written|sold)\b(?!.term)/i.test(labelsOf(row).join(''));
      return isShort;
    }),
  );
}

/** Reads the sides of `rows`, a section's positions. `isSigned` says that some of their quantities are negative. */
export function* sideReader(section: Section, rows: readonly NumberedRow[], isSigned: boolean) {
  const { columns, labels } = section;
  const names = [columns.quantity[0], ...columns.symbol, ...columns.underlying].map(({ index }) => index);
  const found: SideColumn[] = [];
  for (const [index, header] of labels.entries()) {
    if (names.includes(index) || OF_OTHERS.test(bare(header))) continue;
    const column = sideColumn(section, rows, { index, header }, isSigned);
    if (column) found.push(column);
    yield;
  }
  const isUnsigned = !isSigned && !columns.isComplete;
  const captioned = isUnsigned ? underShortCaption(section) : undefined;

  function sideIn(row: NumberedRow, column: SideColumn, type: string): Side | undefined {
    const cell = cellOf(row, column);
    const [side, ofType = type] = column.said.get(cell) ?? [];
    if (column.isSides && !side && column.said.has(cell)) {
      refuse(`The side in ${columnName(column)}`, cell, 'Use "long" or "short".');
    }
    return ofType === type && (column.isSides || bare(cell).length > 2) ? side : undefined;
  }

  return {
    /** What the row's columns of sides say. */
    stated: (row: NumberedRow, type: string): Side[] =>
      found.flatMap((column) => (column.isSides && sideIn(row, column, type)) || []),

    /** What else suggests that the row is short. */
    doubt(row: NumberedRow, type: string): string | undefined {
      const stray = found.find((column) => sideIn(row, column, type) === 'short');
      if (stray) return `${columnName(stray)} says ${quote(cellOf(row, stray))}`;
      if (captioned?.has(row)) return 'it stands under a line that says short';
      const [value] = columns.value;
      return !columns.isComplete && value && roughNumber(cellOf(row, value)) < 0
        ? `${columnName(value)} is negative`
        : undefined;
    },
  };
}
