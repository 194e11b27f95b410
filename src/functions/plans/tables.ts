/** The plans of the functions that read a table. Their readers are a fifth of the code, so they are fetched on demand. */
import type { ChainFit } from '../../pricing/fitting/fit-types';
import { BOOK_OPTIONS } from '../../tasks/validation/book';
import { CALIBRATION_OPTIONS } from '../../tasks/validation/calibration';
import { oneOf } from '../../tasks/validation/check';
import { ESTIMATE_OPTIONS } from '../../tasks/validation/estimate';
import { FIT_OPTIONS } from '../../tasks/validation/fit';
import type { Formula } from '../add-in';
import { Arguments } from '../arguments';
import type { TableFunction } from '../catalog';
import { estimateTable } from '../estimate-table';
import { FIT_OUTPUTS } from '../fit-tables';
import { calibrationTable } from '../tables';
import { BookPlan } from './book';
import { readEstimate } from './estimate';
import { OneTaskPlan } from './one-task';
import type { Plan } from './plan';
import { answeredTable, readCalibration, readFit } from './quotes';

export function tablePlan(name: TableFunction, formula: Formula): Plan {
  switch (name) {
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
