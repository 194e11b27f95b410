import { boundaryTask, greekTask, impliedVolatilityTask, infoTask, priceTask } from '../tasks/validation/tasks';
import { Refusal } from '../pricing/refusal';
import { about } from '../tasks/validation/check';
import { calibrationTask, type QuoteInput } from '../tasks/validation/calibration';
import type { Task } from '../tasks/task';
import type { Formula } from './add-in';
import { Arguments, type Inputs } from './arguments';
import { ONE_CELL, type Shape } from './broadcast';
import type { FunctionName } from './catalog';
import { mayBeBlank } from './reading/cells';
import { checkTotalWork } from './total-work';

/** What a formula asks of the engine: a task for each cell of `shape`. A function that spills a table has one task. */
export interface Plan {
  readonly shape: Shape;
  readonly spillsTable: boolean;
  /** Null for an empty row. Throws a `Refusal` for a bad element. */
  taskAt(index: number): Task | null;
}

/** The builders validate whatever they are given, which is why unchecked inputs can be handed to them. */
type Builder = (inputs: never) => Task;

function eachCell(args: Arguments, build: Builder, fixed?: Inputs): Plan {
  return {
    shape: args.shape,
    spillsTable: false,
    taskAt: (index) => (args.isEmptyAt(index) ? null : build(Object.assign(args.inputsAt(index), fixed) as never)),
  };
}

function oneContract(name: FunctionName, args: Arguments, build: Builder): Plan {
  if (args.count > 1) {
    throw new Refusal(`${args.firstRange} is a range, but ${name} takes one contract. Give it a single cell.`);
  }
  return { ...eachCell(args, build), spillsTable: true };
}

function readQuotes(args: Arguments): (QuoteInput | null)[] {
  const indices = Array.from({ length: args.count }, (_, index) => index);
  // Among other weights a 0 is meant, and leaves its quote out of the fit. Nothing but zeros is a blank range.
  const weighted = indices.some((index) => !mayBeBlank(args.cell('weight', index)));
  return indices.map((index) => {
    if (mayBeBlank(args.cell('price', index))) return null;
    const inputs = about(`Quote ${index + 1}`, () => args.inputsAt(index));
    if (weighted && args.cell('weight', index) === 0) inputs.weight = 0;
    return inputs as unknown as QuoteInput;
  });
}

function readPlan(formula: Formula): Plan {
  const args = new Arguments(formula);
  switch (formula.name) {
    case 'JDPUT':
      return eachCell(args, priceTask, { type: 'put' });
    case 'JDCALL':
      return eachCell(args, priceTask, { type: 'call' });
    case 'JDPRICE':
      return eachCell(args, priceTask);
    case 'JDGREEK':
      return eachCell(args, greekTask);
    case 'JDIMPLIEDVOL':
      return eachCell(args, impliedVolatilityTask);
    case 'JDINFO':
      return oneContract(formula.name, args, infoTask);
    case 'JDBOUNDARY':
      return oneContract(formula.name, args, boundaryTask);
    case 'JDCALIBRATE':
      return { shape: ONE_CELL, spillsTable: true, taskAt: () => calibrationTask(readQuotes(args), args.options) };
  }
}

/** Reads a formula. Throws a `Refusal` for what is wrong with all of it, too much work included. */
export function planOf(formula: Formula): Plan {
  const plan = readPlan(formula);
  checkTotalWork(plan.shape.rows * plan.shape.columns, (index) => plan.taskAt(index));
  return plan;
}
