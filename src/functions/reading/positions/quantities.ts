/** Reads how much of a position is held, and whether it is long or short. */
import { Refusal } from '../../../pricing/refusal';
import { finite, quote, refuse } from '../../../tasks/validation/check';
import { isBlank, mayBeBlank } from '../cells';
import type { CellReader } from '../column';
import { roughNumber } from '../columns/figures';
import { cellOf, isGiven } from '../columns/sample';
import { typeIn } from '../columns/types';
import { columnName, countFilled, labelOf, labelsOf, type Column } from '../headers/labels';
import { columnOf, type NumberedRow } from '../table';
import { bare } from '../text';
import { vocabulary } from '../words';
import type { PositionColumns } from './columns';
import type { Section } from './sections';

type Side = 'long' | 'short';

const SIDES = vocabulary<Side>(['long', 'short'], {
  long: 'l b buy bought bot buytoopen buyopen bto buytoclose btc buytocover boughttoopen kauf achat',
  short:
    's sh ss sell sold sld selltoopen sellopen sto selltoclose stc sellshort shortsell shortsale soldshort ' +
    'soldtoopen write written writer verkauf vente',
});

/** Headers that say that their column holds sides, and those under which Short, Long, Buy and Sell mean something else. */
const OF_SIDES = /side|direction|buysell|longshort|^(?:bs|ls|action|position|short\??|isshort)$/;
const OF_OTHERS = /term|period|tenor|horizon|duration|rating|recommend|analyst|opinion|signal|exchange|currency/;

/** Kinds of account, which share a column with Short. */
const ACCOUNTS = ['cash', 'margin'];

/** What may follow a quantity: a minus, a side, or its unit. */
const SUFFIX = /^(.*\d\)?) ?(?:(-)|(s|l|short|long)|shares?|shs|contracts?|lots?)$/i;

/** A table may have a column for contracts and one for shares. */
export function quantityCell(row: NumberedRow, { quantity, shares, isComplete }: PositionColumns): unknown {
  const [own, other] = [cellOf(row, quantity[0]), cellOf(row, shares[0])];
  return mayBeBlank(own) && !isComplete && isGiven(other) ? other : own;
}

function sideIn(cell: unknown, header: string): Side | undefined {
  const word = bare(String(cell));
  if (/^(?:is)?short\??$/.test(header) && /^(?:true|yes|y|1)$/.test(word)) return 'short';
  if (OF_SIDES.test(header) && /^[+-]?1$/.test(String(cell))) return Number(cell) < 0 ? 'short' : 'long';
  return typeof cell === 'string' ? SIDES.get(word) : undefined;
}

/** Such as Short Put. */
const sideOfOption = (cell: unknown) => /^(long|short)(?:put|call|stock)s?$/.exec(bare(cell))?.[1] as Side | undefined;

/** A column in which some row has a side. Unless it is one of sides, that can only put a quantity in doubt. */
interface SideColumn extends Column {
  readonly isSides: boolean;
  readonly read: (cell: unknown) => Side | undefined;
}

function sideColumns({ labels, columns }: Section, rows: readonly NumberedRow[], isSigned: boolean): SideColumn[] {
  const { type, class: classes, greeks, isComplete, ...others } = columns;
  const taken = new Set(Object.values(others).flatMap((own) => own.slice(0, 1).map(({ index }) => index)));
  return labels.flatMap((header, index): SideColumn[] => {
    const word = bare(header);
    if (taken.has(index) || OF_OTHERS.test(word)) return [];
    // Beside signed quantities, Short Put may name a strategy, which has long legs too.
    const namesOptions = !isSigned || type.some((column) => column.index === index);
    const read = (cell: unknown) => sideIn(cell, word) ?? (namesOptions ? sideOfOption(cell) : undefined);
    const isNamed = OF_SIDES.test(word);
    const distinct = [...new Set(columnOf(rows, index))].filter((cell) => isNamed || typeof cell === 'string');
    const cells = distinct.filter((cell) => isGiven(cell) && !ACCOUNTS.includes(bare(cell)));
    const sides = cells.filter(read);
    // Under another header, a B or an L alone is as likely a grade.
    const isTelling = isNamed || sides.some((cell) => bare(cell).length > 1 || read(cell) === 'short');
    const isMisspelt = /side$|direction$/.test(word) && !isComplete && cells.length > 0 && !cells.some(typeIn);
    if (!isMisspelt && (sides.length === 0 || !isTelling)) return [];
    const isSides = isNamed || sides.length === cells.length;
    return [{ index, header, isSides, read: (cell) => (isSides || bare(cell).length > 2 ? read(cell) : undefined) }];
  });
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

/** Reads the signed quantity of each of `rows`, a section's positions. */
export function quantityReader(section: Section, rows: readonly NumberedRow[], read: CellReader) {
  const { columns } = section;
  const isSigned = rows.some((row) => /^ ?[-−(]/.test(String(quantityCell(row, columns))));
  const sides = sideColumns(section, rows, isSigned);
  const captioned = isSigned ? undefined : underShortCaption(section);

  function sideOf(row: NumberedRow, column: SideColumn) {
    const cell = cellOf(row, column);
    const side = column.read(cell);
    if (side || !column.isSides || !isGiven(cell) || ACCOUNTS.includes(bare(cell))) return side;
    if (/^(?:false|no?)$/i.test(String(cell))) return 'long';
    return refuse(`The side in ${columnName(column)}`, cell, 'Use "long" or "short".');
  }

  /** What, short of a side, says that a row is short. */
  function signOfShort(row: NumberedRow): string | undefined {
    const stray = sides.find((column) => column.read(cellOf(row, column)) === 'short');
    if (stray) return `${columnName(stray)} says ${quote(cellOf(row, stray))}`;
    if (captioned?.has(row)) return 'it stands under a line that says short';
    const value = columns.value.find(({ header }) => bare(header) !== 'value');
    return !isSigned && value && roughNumber(cellOf(row, value)) < 0 ? `${columnName(value)} is negative` : undefined;
  }

  return (row: NumberedRow): number => {
    const cell = quantityCell(row, columns);
    if (isBlank(cell)) throw new Refusal('quantity is blank. Give it a value.');
    const [, digits, minus, word] = (typeof cell === 'string' && SUFFIX.exec(labelOf(cell))) || [];
    const quantity = finite('quantity', read(digits ?? cell));
    if (quantity === 0 && !columns.isComplete && roughNumber(cellOf(row, columns.value[0]))) {
      throw new Refusal('quantity is blank or 0, but the row has a value. Give it its quantity.');
    }
    const stated = new Set(sides.filter(({ isSides }) => isSides).map((column) => sideOf(row, column)));
    stated.add(minus ? 'short' : SIDES.get(bare(word)));
    if (stated.has('long') && stated.has('short')) throw new Refusal('It is called both long and short. Correct one.');
    if (stated.has('short')) return -Math.abs(quantity);
    if (stated.has('long') && quantity < 0) {
      refuse('quantity', quantity, 'The row is called long, but a negative quantity is short. Correct one of them.');
    }
    const doubt = quantity > 0 && !stated.has('long') && signOfShort(row);
    return doubt
      ? refuse('quantity', quantity, `That is long, but ${doubt}. Make it negative if it is short.`)
      : quantity;
  };
}
