import type { AddIn } from '../../../functions/add-in';
import { readCell } from '../../../functions/reading/cells';
import { Refusal } from '../../../pricing/refusal';
import type { BookOutput, ShiftedInput } from '../../../tasks/book/types';
import { checkPosition, checkShift } from '../../../tasks/validation/book';
import { inOrder } from '../../../workbook/call';
import type { Table } from '../../../workbook/workbook';
import { sharedInputsOf } from '../../inputs';
import { axisForms, axisValues, readSharedFields, refusalOr, sharedArguments, toAxes } from '../form';
import type { AxisForm, GridForm } from '../form';
import type { Axis, BookGrid } from '../specification';

export interface BookForm extends GridForm<ShiftedInput, BookOutput> {
  readonly positions?: Table;
}

/** A range worth looking at, whose points take in 0. */
const RANGES: Record<ShiftedInput, readonly [from: string, to: string, points: string]> = {
  S: ['-30%', '30%', '13'],
  volscale: ['-25%', '75%', '5'],
  sigma: ['-5%', '15%', '5'],
  r: ['-2%', '2%', '5'],
  q: ['-2%', '2%', '5'],
  lambda: ['0', '2', '5'],
  gamma: ['-0.1', '0.1', '5'],
  delta: ['0', '0.2', '5'],
  days: ['0', '28', '5'],
};

const IN_PERCENT: readonly ShiftedInput[] = ['S', 'volscale', 'sigma', 'r', 'q'];

export function suggestedShifts(input: ShiftedInput): AxisForm<ShiftedInput> {
  const [from, to, points] = RANGES[input];
  return { input, from, to, points };
}

export const STARTING_BOOK_FORM: BookForm = {
  fields: { today: '', options: '', schedule: '' },
  rows: suggestedShifts('S'),
  columns: suggestedShifts('sigma'),
  output: 'pnl',
  destination: 'new sheet',
};

function readAxis(form: AxisForm<ShiftedInput>): Axis {
  const { input } = form;
  const values = axisValues(form, (text) => checkShift(input, readCell(`The shift of ${input}`, text)));
  return { input, values, shift: input !== 'days', unit: IN_PERCENT.includes(input) ? 'percent' : undefined };
}

function gridOf(addIn: AddIn, form: BookForm): BookGrid {
  const { positions, fields, output } = form;
  if (!positions) throw new Refusal('The grid needs a table of positions.');
  const args = inOrder<unknown>('JDBOOK', { output, positions: positions.values, ...sharedArguments(fields) });
  const request = addIn.requestAt({ name: 'JDBOOK', args }, 0, 0);
  if (request && 'error' in request) throw new Refusal(request.error);
  if (request?.task.kind === 'book') {
    for (const position of request.task.positions) checkPosition(position, request.task);
  }
  const inputs = sharedInputsOf(readSharedFields(fields));
  return { positions, inputs, output, ...toAxes(axisForms(form).map(readAxis)) };
}

/** The grid that a form describes, or what is wrong with the form or its positions. */
export function readBookForm(addIn: AddIn, form: BookForm): BookGrid | Refusal {
  return refusalOr(() => gridOf(addIn, form));
}
