import { CALIBRATION_OPTIONS } from '../tasks/validation/calibration';
import { MARKET_OPTIONS } from '../tasks/validation/market';
import { PRICING_OPTIONS } from '../tasks/validation/tasks';
import { Refusal } from '../pricing/refusal';
import type { Formula } from './add-in';
import { broadcastShape, cellAt, isSingle, toRange, type Range, type Shape } from './broadcast';
import { FUNCTION_NAMES, FUNCTIONS, parametersOf, type FunctionName, type ParameterName } from './catalog';
import { isBlank, mayBeBlank, readCell } from './reading/cells';
import { readOptions } from './reading/options';

const MAX_CELLS = 250_000;

/** Named values as typed. The engine checks them. */
export type Inputs = Record<string, unknown>;

/** JDCALIBRATE names its ranges in the plural. */
const SINGULAR: Partial<Record<ParameterName, string>> = { prices: 'price', types: 'type', weights: 'weight' };

/** 0 is never a value of these, so a 0 there is a blank cell from desktop Excel. */
const NEVER_ZERO: readonly string[] = ['S', 'K', 'type', 'price', 'greek'];

function optionKeys(name: FunctionName): readonly string[] {
  return name === 'JDBOUNDARY' ? MARKET_OPTIONS : name === 'JDCALIBRATE' ? CALIBRATION_OPTIONS : PRICING_OPTIONS;
}

function describe(name: FunctionName) {
  // `options` is the last parameter, and the only one that does not broadcast.
  const parameters = parametersOf(name).slice(0, -1);
  const names = parameters.map((parameter) => SINGULAR[parameter] ?? parameter);
  const requiredCount = FUNCTIONS[name].required.length;
  // A header row of Greeks is no part of the table under it.
  const required = names.flatMap((own, i) => (i < requiredCount && own !== 'greek' ? [i] : []));
  return { parameters, names, requiredCount, required };
}

const DESCRIPTIONS = Object.fromEntries(FUNCTION_NAMES.map((name) => [name, describe(name)]));

/** A formula's arguments, spread to one shape. The constructor refuses what is wrong with the formula as a whole. */
export class Arguments {
  readonly shape: Shape;
  readonly options: Inputs;
  private readonly names: readonly string[];
  private readonly ranges: readonly Range[];
  private readonly requiredCount: number;
  /** The positions of the required arguments that tell whether a row of a table is empty. */
  private readonly tableColumns: readonly number[];

  constructor({ name, args }: Formula) {
    const { parameters, names, requiredCount, required } = DESCRIPTIONS[name];
    this.names = names;
    this.ranges = parameters.map((_, i) => toRange(args[i]));
    this.requiredCount = requiredCount;
    const options = args[parameters.length];
    this.options = isBlank(options) ? {} : readOptions(toRange(options), optionKeys(name));
    this.shape = broadcastShape(parameters, this.ranges);

    const { rows, columns } = this.shape;
    if (rows * columns > MAX_CELLS) {
      throw new Refusal(
        `The ranges make ${rows} rows by ${columns} columns, and one formula takes at most ${MAX_CELLS} cells. ` +
          'Use smaller ranges, or several formulas.',
      );
    }
    const spread = required.filter((i) => !isSingle(this.ranges[i]));
    this.tableColumns = spread.length > 0 ? spread : required;
  }

  get count(): number {
    return this.shape.rows * this.shape.columns;
  }

  /** The first argument that is more than one cell. */
  get firstRange(): string | undefined {
    return this.names.find((_, i) => !isSingle(this.ranges[i]));
  }

  /** An argument's cell, unread, at an index that counts along the rows. */
  cell(name: string, index: number): unknown {
    return this.cellOf(this.names.indexOf(name), index);
  }

  /** Whether an index falls on an empty row of a table, or under an empty header. */
  isEmptyAt(index: number): boolean {
    if (this.names[0] === 'greek' && !isSingle(this.ranges[0]) && mayBeBlank(this.cellOf(0, index))) return true;
    const cells = (test: (cell: unknown) => boolean) => this.tableColumns.every((i) => test(this.cellOf(i, index)));
    return cells(mayBeBlank) && (cells(isBlank) || this.tableColumns.some((i) => NEVER_ZERO.includes(this.names[i])));
  }

  /** The inputs at an index. Blank optional arguments are left out. */
  inputsAt(index: number): Inputs {
    const inputs: Inputs = { options: this.options };
    this.names.forEach((name, i) => {
      const cell = this.cellOf(i, index);
      if (i >= this.requiredCount && mayBeBlank(cell)) return;
      if (isBlank(cell)) throw new Refusal(`${name} is blank. Give it a value.`);
      inputs[name] = readCell(name, cell);
    });
    return inputs;
  }

  private cellOf(position: number, index: number): unknown {
    const { columns } = this.shape;
    return cellAt(this.ranges[position], Math.floor(index / columns), index % columns);
  }
}
