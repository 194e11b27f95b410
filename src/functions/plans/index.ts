import type { ChainFit } from '../../pricing/fitting/fit-types';
import type { Work } from '../../pricing/work';
import type { CellKind } from '../../tasks/spill/types';
import type { Answer, Task, TaskKind } from '../../tasks/task';
import { BOOK_OPTIONS } from '../../tasks/validation/book';
import { CALIBRATION_OPTIONS } from '../../tasks/validation/calibration';
import { oneOf } from '../../tasks/validation/check';
import { ESTIMATE_OPTIONS } from '../../tasks/validation/estimate';
import { FIT_OPTIONS } from '../../tasks/validation/fit';
import { MARKET_OPTIONS } from '../../tasks/validation/market';
import { boundaryTask, CELL_TASKS, infoTask, PRICING_OPTIONS } from '../../tasks/validation/tasks';
import type { Formula, Inputs } from '../add-in';
import { Arguments } from '../arguments';
import type { Grid } from '../cells';
import { estimateTable } from '../estimate-table';
import { FIT_OUTPUTS } from '../fit-tables';
import { boundaryTable, calibrationTable, infoTable } from '../tables';
import { BookPlan } from './book';
import { readEstimate } from './estimate';
import { OneTaskPlan } from './one-task';
import type { Plan } from './plan';
import { answeredTable, readCalibration, readFit } from './quotes';
import { SpillPlan } from './spill';

/** The builders validate whatever they are given, which is why unchecked inputs can be handed to them. */
type Builder<Kind extends TaskKind> = (inputs: never) => Task<Kind>;

// eslint-disable-next-line require-yield -- One contract is read at once.
function* readContract<Kind extends TaskKind>(
  args: Arguments,
  build: Builder<Kind>,
  fixed?: Inputs,
): Work<{ task: Task<Kind>; inputs: Inputs } | null> {
  if (args.isEmptyAt(0)) return null;
  const inputs = Object.assign(args.inputsAt(0), fixed);
  return { task: build(inputs as never), inputs };
}

const oneCell = (answer: Answer<CellKind>): Grid => [[typeof answer === 'number' ? answer : answer.price]];

function eachCell(formula: Formula, kind: CellKind, fixed: Inputs = {}): Plan {
  const args = new Arguments(formula, kind === 'probability' ? MARKET_OPTIONS : PRICING_OPTIONS);
  if (args.count > 1) return new SpillPlan(args, kind, fixed);
  return new OneTaskPlan<CellKind>(() => readContract<CellKind>(args, CELL_TASKS[kind], fixed), oneCell, args.shape);
}

function oneContract<Kind extends TaskKind>(
  args: Arguments,
  build: Builder<Kind>,
  table: (answer: Answer<Kind>) => Grid,
): Plan {
  args.requireSingle('one contract');
  return new OneTaskPlan<Kind>(() => readContract(args, build), table);
}

/** Throws a `Refusal` for what is wrong with all of a formula. */
export function planOf(formula: Formula): Plan {
  switch (formula.name) {
    case 'JDPUT':
      return eachCell(formula, 'price', { type: 'put' });
    case 'JDCALL':
      return eachCell(formula, 'price', { type: 'call' });
    case 'JDPRICE':
      return eachCell(formula, 'price');
    case 'JDGREEK':
      return eachCell(formula, 'greek');
    case 'JDIMPLIEDVOL':
      return eachCell(formula, 'impliedVolatility');
    case 'JDPROB':
      return eachCell(formula, 'probability');
    case 'JDINFO':
      return oneContract<'info'>(new Arguments(formula, PRICING_OPTIONS), infoTask, infoTable);
    case 'JDBOUNDARY':
      return oneContract<'boundary'>(new Arguments(formula, MARKET_OPTIONS), boundaryTask, boundaryTable);
    case 'JDCALIBRATE': {
      const args = new Arguments(formula, CALIBRATION_OPTIONS);
      return new OneTaskPlan<'calibration'>(() => readCalibration(args), calibrationTable);
    }
    case 'JDFIT': {
      const args = new Arguments(formula, [...FIT_OPTIONS, 'columns']);
      args.requireSingle('one of it for the whole chain');
      const output = oneOf('output', args.input('output', 0), FIT_OUTPUTS);
      return new OneTaskPlan<'fit'>(
        () => readFit(args),
        (fit, problem) =>
          output === 'quotes'
            ? {
                task: { kind: 'fitQuotes', problem, fit },
                present: (priced: ChainFit) => answeredTable(output, priced),
              }
            : answeredTable(output, fit),
      );
    }
    case 'JDESTIMATE': {
      const args = new Arguments(formula, ESTIMATE_OPTIONS);
      return new OneTaskPlan<'estimate'>(() => readEstimate(args.table('history'), args.options), estimateTable);
    }
    case 'JDBOOK':
      return new BookPlan(new Arguments(formula, BOOK_OPTIONS));
  }
}
