import type { AddIn } from '../../../functions/add-in';
import { readCell } from '../../../functions/reading/cells';
import type { PositionSurvey } from '../../../functions/reading/positions/survey';
import { kindReplacing } from '../../../pricing/model/schedule-kinds';
import { attempt, Refusal } from '../../../pricing/refusal';
import type { Book, Holding, ShiftedInput } from '../../../tasks/book/types';
import type { Task } from '../../../tasks/task';
import { BOOK_OPTIONS, checkPosition, checkShift } from '../../../tasks/validation/book';
import { checkHorizon } from '../../../tasks/validation/book-tail';
import { inOrder } from '../../../workbook/call';
import type { Linked, Option } from '../../../workbook/input-block';
import type { WrittenFit } from '../../fit/written-fits';
import { optionRows, sharedInputsOf } from '../../inputs';
import { fieldCell, scheduleTable } from '../../schedule-text';
import { axisForms, axisValues, readSharedFields, refusalOr, toAxes, type AxisForm } from '../form';
import type { Axis, BookGrid, BookSource } from '../specification';
import type { Surveyed } from './find-positions';
import { BOOK_FIELDS, lackedInputs, type BookFields, type BookForm } from './form';

/** A book that a form describes, checked. */
export interface CheckedBook {
  readonly source: BookSource;
  /** For its value. */
  readonly task: Task<'book'>;
  readonly holdings: readonly Holding[];
  /** In days, for its tail risk; or why it has none. */
  readonly horizons: readonly number[] | Refusal;
}

const IN_PERCENT: readonly ShiftedInput[] = ['S', 'volscale', 'sigma', 'r', 'q'];
const HORIZONS = [1, 10, 30];

/** What the pane writes where the options say nothing else. */
const USUAL_OPTIONS: readonly Option[] = [
  ['dividends', 'paid'],
  ['confidence', 0.99],
];

function fieldOptions(fields: BookFields, names: readonly (typeof BOOK_FIELDS)[number][]): Option[] {
  return names
    .filter((name) => fields[name].trim() !== '')
    .map((name) => [
      name,
      name === 'underlying' ? fields[name] : (readCell(name, fieldCell(fields[name])) as Option[1]),
    ]);
}

/** A fit's sigma and q are in its schedule. They are given as 0 so that a column of either is not read. */
function fitOptions({ market: { S, r, lambda, gamma, delta, style }, options }: WrittenFit): Option<Linked>[] {
  const zero = { value: 0 };
  return [...Object.entries({ S, r, q: zero, sigma: zero, lambda, gamma, delta, style }), ...options];
}

/** Names the empty fields, which a formula would ask for as columns or options. */
function requireMarket(
  fields: BookFields,
  survey: PositionSurvey,
  { options = {}, schedule = [] }: Omit<Book, 'positions'>,
): void {
  const hasOptions = survey.positions.some(({ type }) => type !== 'stock');
  const empty = lackedInputs(survey).filter((name) => {
    const isScheduled = schedule.some(({ kind }) => kind && kind === kindReplacing(name));
    const isGiven = isScheduled || name in options || fields[name].trim() !== '';
    return !isGiven && (hasOptions ? name !== 'q' : name === 'S');
  });
  if (empty.length > 0)
    throw new Refusal(`The book needs a market. Take it from a fit, or fill in ${empty.join(', ')}.`);
}

function sourceOf({ table, survey }: Surveyed, fields: BookFields, fit?: WrittenFit): BookSource {
  const read = readSharedFields(fit ? { ...fields, today: '', schedule: '' } : fields, BOOK_OPTIONS);
  if (!fit) requireMarket(fields, survey, read);
  const typed = optionRows(sharedInputsOf(read)).filter(([key]) => key !== 'mean' || read.options?.mean);
  const usual = USUAL_OPTIONS.filter(([key]) => !typed.some(([own]) => own === key));
  const plain = [...fieldOptions(fields, fit ? ['underlying', 'multiplier'] : BOOK_FIELDS), ...typed, ...usual];
  const options = [...plain.map(([key, value]): Option<Linked> => [key, { value }]), ...(fit ? fitOptions(fit) : [])];
  const schedule = fit?.schedule ?? (read.schedule?.length ? { rows: read.schedule } : undefined);
  return { positions: table, options, schedule, fit: fit?.address };
}

/** What the cells of a book's formula will hold. */
export function bookArguments({ positions, options, schedule }: BookSource) {
  return {
    positions: positions.values,
    options: options.map(([key, { value }]) => [key, value]),
    schedule: schedule && scheduleTable(schedule.rows),
  };
}

function horizonsOf(book: Book, holdings: readonly Holding[]): CheckedBook['horizons'] {
  const checked = HORIZONS.map((days) => attempt(() => checkHorizon(book, holdings, { days })));
  return checked[0] instanceof Refusal ? checked[0] : HORIZONS.filter((_, i) => !(checked[i] instanceof Refusal));
}

/** The book that a form describes, read as its formula will be; or what is wrong with the form or its positions. */
export function readBook(
  addIn: AddIn,
  positions: Surveyed,
  fields: BookFields,
  fit?: WrittenFit,
): CheckedBook | Refusal {
  return refusalOr(() => {
    const source = sourceOf(positions, fields, fit);
    const args = inOrder<unknown>('JDBOOK', { output: 'value', ...bookArguments(source) });
    const request = addIn.requestAt({ name: 'JDBOOK', args }, 0, 0);
    if (request && 'error' in request) throw new Refusal(request.error);
    if (request?.task.kind !== 'book') throw new Refusal('These inputs describe no book.');
    const { task } = request;
    const holdings = task.positions.map((position) => checkPosition(position, task));
    return { source, task, holdings, horizons: horizonsOf(task, holdings) };
  });
}

function readAxis(form: AxisForm<ShiftedInput>): Axis {
  const { input } = form;
  const values = axisValues(form, (text) => checkShift(input, readCell(`The shift of ${input}`, text)));
  const shift = input !== 'days' && input !== 'volscale';
  return { input, values, shift, unit: IN_PERCENT.includes(input) ? 'percent' : undefined };
}

/** The grid that a form describes of its book, or what is wrong with either. */
export function readBookGrid(form: BookForm, book: CheckedBook | Refusal): BookGrid | Refusal {
  if (book instanceof Refusal) return book;
  const horizons = book.horizons instanceof Refusal ? [] : book.horizons;
  return refusalOr(() => ({ ...book.source, horizons, output: form.output, ...toAxes(axisForms(form).map(readAxis)) }));
}
