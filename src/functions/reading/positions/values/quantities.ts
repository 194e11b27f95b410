/** Reads how much of a position is held, and whether it is long or short. */
import { Refusal } from '../../../../pricing/refusal';
import { finite, refuse } from '../../../../tasks/validation/check';
import { mayBeBlank } from '../../cells';
import type { CellReader } from '../../column';
import { roughNumber } from '../../columns/figures';
import { cellOf, isGiven } from '../../columns/sample';
import { labelOf } from '../../headers/labels';
import type { NumberedRow } from '../../table';
import type { PositionColumns } from '../columns';
import type { Section } from '../sections';
import { requireFilled } from './cells';
import { sideNamed, sideReader } from './sides';

/** What may follow a quantity: a minus, a side, or its unit. */
const SUFFIX = /^(.*\d\)?) ?(?:(-)|(s|l|short|long)|shares?|shs|contracts?|lots?)$/i;

/** A table may have a column for contracts and one for shares. */
export function quantityCell(row: NumberedRow, { quantity, shares, isComplete }: PositionColumns): unknown {
  const [own, other] = [cellOf(row, quantity[0]), cellOf(row, shares[0])];
  return mayBeBlank(own) && !isComplete && isGiven(other) ? other : own;
}

/** Reads the signed quantity of each of `rows`, a section's positions. */
export function* quantityReader(section: Section, rows: readonly NumberedRow[], read: CellReader) {
  const { columns } = section;
  const isSigned = rows.some((row) => /^ ?[-−(]/.test(String(quantityCell(row, columns))));
  const sides = yield* sideReader(section, rows, isSigned);

  return (row: NumberedRow, type: string): number => {
    const cell = requireFilled('quantity', quantityCell(row, columns), false);
    const [, digits, minus, word] = (typeof cell === 'string' && SUFFIX.exec(labelOf(cell))) || [];
    const quantity = finite('quantity', read(digits ?? cell));
    if (quantity === 0 && !columns.isComplete && roughNumber(cellOf(row, columns.value[0]))) {
      throw new Refusal('quantity is blank or 0, but the row has a value. Give it its quantity.');
    }
    const stated = [...sides.stated(row, type), minus ? 'short' : sideNamed(word)];
    const [isLong, isShort] = [stated.includes('long'), stated.includes('short')];
    if (isLong && isShort) throw new Refusal('It is called both long and short. Correct one.');
    if (isLong && quantity < 0) {
      refuse('quantity', quantity, 'The row is called long, but a negative quantity is short. Correct one of them.');
    }
    const doubt = quantity > 0 && !isLong && !isShort && sides.doubt(row, type);
    if (doubt) refuse('quantity', quantity, `That is long, but ${doubt}. Make it negative if it is short.`);
    return isShort && quantity > 0 ? -quantity : quantity;
  };
}
