import { Refusal } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import type { CellKind } from '../../tasks/spill/types';
import type { Answer, Task, TaskKind } from '../../tasks/task';
import { MARKET_OPTIONS } from '../../tasks/validation/market';
import { boundaryTask, CELL_TASKS, infoTask, PRICING_OPTIONS } from '../../tasks/validation/tasks';
import type { Formula, Inputs } from '../add-in';
import { Arguments } from '../arguments';
import { readsTable } from '../catalog';
import type { Grid } from '../cells';
import { boundaryTable, infoTable } from '../tables';
import { OneTaskPlan } from './one-task';
import type { Plan } from './plan';
import { SpillPlan } from './spill';

let tablePlans: typeof import('./tables') | undefined;

/** Fetches the plans of the functions that read a table, so that the first price need not wait for them. */
export async function loadTablePlans(): Promise<void> {
  tablePlans ??= await import(/* webpackChunkName: "tables" */ './tables');
}

/** What must come before `planOf` can plan a formula, if anything. After a failure, the next formula tries again. */
export function loadingFor({ name }: Formula): Promise<void> | undefined {
  return readsTable(name) && !tablePlans ? loadTablePlans().catch(() => {}) : undefined;
}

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
    default:
      if (tablePlans) return tablePlans.tablePlan(formula.name, formula);
      throw new Refusal(
        `The code of ${formula.name} could not be fetched. Check the connection and recalculate, or reload the add-in.`,
      );
  }
}
