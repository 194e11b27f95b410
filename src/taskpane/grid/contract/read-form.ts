import type { AddIn } from '../../../functions/add-in';
import { Refusal } from '../../../pricing/refusal';
import { isDate } from '../../../tasks/validation/dates';
import { inOrder } from '../../../workbook/call';
import { INPUT_NAMES, inputsOf, type Inputs, type NumericInput } from '../../inputs';
import { fieldCell } from '../../schedule-text';
import { axisForms, axisValues, inWholeSteps, readSharedFields, refusalOr, sharedArguments, toAxes } from '../form';
import type { AxisForm } from '../form';
import type { Axis, ContractGrid } from '../specification';
import type { ContractFields, ContractForm } from './form';
import { scheduleReplacing } from './suggested-axis';

/** Reads the fields as JDPRICE reads its arguments, so the form takes what a cell takes and refuses in the same words. */
function readFields(addIn: AddIn, fields: ContractFields): Inputs {
  const cells = Object.fromEntries(INPUT_NAMES.map((name) => [name, fieldCell(fields[name])]));
  const args = inOrder<unknown>('JDPRICE', { ...cells, ...sharedArguments(fields) });
  const request = addIn.requestAt({ name: 'JDPRICE', args }, 0, 0);
  if (request && 'error' in request) throw new Refusal(request.error);
  if (!request?.inputs) throw new Refusal('These inputs describe no contract.');
  return inputsOf(request.inputs);
}

function readAxis(addIn: AddIn, fields: ContractFields, form: AxisForm<NumericInput>): Axis {
  const { input } = form;
  const values = axisValues(form, (text) => {
    const end = readFields(addIn, { ...fields, [input]: text })[input];
    if (end === 'auto') throw new Refusal('A range of n needs at least 1 step at both ends.');
    return end;
  });
  if (input === 'n') return { input, values: [...new Set(values.map(Math.round))] };
  if (input !== 'T' || !values.some(isDate))
    return { input, values, shift: scheduleReplacing(input, fields) !== undefined };
  if (!values.every(isDate)) throw new Refusal('The range of T mixes years and a date. Give both ends in one way.');
  return { input, values: inWholeSteps(values), unit: 'date' };
}

function gridOf(addIn: AddIn, form: ContractForm): ContractGrid {
  const axes = axisForms(form);
  const { options } = readSharedFields(form.fields);
  const overCurves = axes.filter(({ input }) => scheduleReplacing(input, form.fields));
  const starts = axes.map((axis) => [axis.input, overCurves.includes(axis) ? '0' : axis.from] as const);
  let fields: ContractFields = { ...form.fields, ...Object.fromEntries(starts) };
  // Checked before curves=shift is added, which would let another input be counted on top of its curve.
  readFields(addIn, fields);
  if (overCurves.length > 0 && !options?.curves) {
    fields = { ...fields, options: `${fields.options}; curves=shift` };
  }
  const inputs = readFields(addIn, fields);
  const read = axes.map((axis) => readAxis(addIn, fields, axis));
  if (form.output === 'latticeError' && inputs.n === 'auto') {
    throw new Refusal('The lattice error needs a lattice. Type a number of steps in n, such as 400, or vary n.');
  }
  return { inputs, output: form.output, ...toAxes(read) };
}

/** The grid that a form describes, or what is wrong with the form. */
export function readContractForm(addIn: AddIn, form: ContractForm): ContractGrid | Refusal {
  return refusalOr(() => gridOf(addIn, form));
}
