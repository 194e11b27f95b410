import type { AddIn } from '../../functions/add-in';
import { FUNCTIONS } from '../../functions/catalog';
import { Refusal } from '../../pricing/refusal';
import { inputsOf, type Inputs } from '../inputs';
import { inOrder } from '../../workbook/call';
import type { AxisForm, Fields, GridForm } from './form';
import { evenlySpaced, type Axis, type GridSpecification } from './specification';

const MOST_POINTS = 101;

/** Reads the fields as JDPRICE reads its arguments, so the form takes what a cell takes and refuses in the same words. */
export function readFields(addIn: AddIn, fields: Fields): Inputs | Refusal {
  const blank = FUNCTIONS.JDPRICE.required.find((name) => fields[name].trim() === '');
  if (blank) return new Refusal(`${blank} is blank. Type a number.`);
  const request = addIn.requestAt({ name: 'JDPRICE', args: inOrder('JDPRICE', fields) }, 0, 0);
  if (request && 'error' in request) return new Refusal(request.error);
  return request?.pricing ? inputsOf(request.pricing) : new Refusal('These inputs describe no contract.');
}

function orThrow(inputs: Inputs | Refusal): Inputs {
  if (inputs instanceof Refusal) throw inputs;
  return inputs;
}

function readAxis(addIn: AddIn, fields: Fields, { input, from, to, points }: AxisForm): Axis {
  const length = Number(points);
  if (!Number.isInteger(length) || length < 2 || length > MOST_POINTS) {
    throw new Refusal(`${input} has "${points}" points. Type a whole number from 2 to ${MOST_POINTS}.`);
  }
  const [first, last] = [from, to].map((end) => orThrow(readFields(addIn, { ...fields, [input]: end }))[input]);
  if (first === 'auto' || last === 'auto') throw new Refusal('A range of n needs at least 1 step at both ends.');
  if (first >= last) throw new Refusal(`${input} runs from ${from} to ${to}. Make "To" the larger.`);
  const values = evenlySpaced(first, last, length);
  return { input, values: input === 'n' ? [...new Set(values.map(Math.round))] : values };
}

function specificationOf(addIn: AddIn, form: GridForm): GridSpecification {
  const axes = form.columns ? [form.rows, form.columns] : [form.rows];
  if (form.rows.input === form.columns?.input) {
    throw new Refusal(`Rows and columns both vary ${form.rows.input}. Choose two different inputs.`);
  }
  const open = axes.find(({ from, to }) => from.trim() === '' || to.trim() === '');
  if (open) throw new Refusal(`The range of ${open.input} needs both "From" and "To".`);
  const fields = { ...form.fields, ...Object.fromEntries(axes.map(({ input, from }) => [input, from])) };
  const inputs = orThrow(readFields(addIn, fields));
  const [rows, columns] = axes.map((axis) => readAxis(addIn, fields, axis));
  if (form.output === 'latticeError' && inputs.n === 'auto') {
    throw new Refusal('The lattice error needs a lattice. Type a number of steps in n, such as 400, or vary n.');
  }
  return { inputs, output: form.output, rows, columns };
}

/** The grid that a form describes, or what is wrong with the form. */
export function readForm(addIn: AddIn, form: GridForm): GridSpecification | Refusal {
  try {
    return specificationOf(addIn, form);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
