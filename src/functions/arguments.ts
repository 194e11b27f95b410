import { kindReplacing } from '../pricing/model/schedule-kinds';
import { attempt, Refusal } from '../pricing/refusal';
import type { ScheduleRow } from '../tasks/validation/inputs';
import { checkScheduleLength } from '../tasks/validation/schedule';
import type { Formula, Inputs } from './add-in';
import { broadcastShape, cellAt, checkCellCount, isSingle, toRange, type Range, type Shape } from './broadcast';
import {
  FUNCTION_NAMES,
  FUNCTIONS,
  parametersOf,
  TABLE_PARAMETERS,
  type FunctionName,
  type ParameterName,
} from './catalog';
import { isBlank, mayBeBlank, readCell } from './reading/cells';
import { Clock } from './reading/clock';
import { cellReader } from './reading/column';
import { statesZone } from './reading/dates';
import { readOptions } from './reading/options';
import { readSchedule } from './reading/schedule';

/** JDCALIBRATE names its ranges in the plural. */
const SINGULAR: Partial<Record<ParameterName, string>> = { prices: 'price', types: 'type', weights: 'weight' };

/** 0 is never a value of these, so a 0 there is a blank cell from desktop Excel. */
const NEVER_ZERO: readonly string[] = ['S', 'K', 'type', 'price', 'greek', 'event', 'level'];

/** A header row of these is no part of the table under it. */
const HEADINGS: readonly string[] = ['greek', 'event'];

/** The titles and headers that a schedule may have besides its limit of rows. */
const HEADER_ROWS = 10;

function describe(name: FunctionName) {
  const all = parametersOf(name);
  const parameters = all.filter((parameter) => !TABLE_PARAMETERS.includes(parameter));
  const names = parameters.map((parameter) => SINGULAR[parameter] ?? parameter);
  const places = parameters.map((parameter) => all.indexOf(parameter));
  const requiredCount = places.filter((place) => place < FUNCTIONS[name].required.length).length;
  const required = names.flatMap((own, i) => (i < requiredCount && !HEADINGS.includes(own) ? [i] : []));
  return { all, parameters, names, places, requiredCount, required };
}

const DESCRIPTIONS = Object.fromEntries(FUNCTION_NAMES.map((name) => [name, describe(name)]));

/** A formula's arguments, spread to one shape. The constructor refuses what is wrong with the formula as a whole. */
export class Arguments {
  readonly shape: Shape;
  /** Every time of the formula is read on it, its tables' too. */
  readonly clock = new Clock();
  readonly schedule?: readonly ScheduleRow[];
  /** Of the arguments that repeat to fill the shape. A position counts among these. */
  readonly names: readonly string[];
  readonly ranges: readonly Range[];
  private readonly description;
  /** The positions of the required arguments that tell whether a row of a table is empty. */
  private readonly tableColumns: readonly number[];
  private readonly readers: ((cell: unknown) => unknown)[] = [];
  private readOptions: Inputs;
  /** An argument may be blank where the schedule has rows that replace it. */
  private readonly kinds: ReadonlySet<string | undefined>;

  constructor(
    private readonly formula: Formula,
    optionKeys: readonly string[],
  ) {
    const { parameters, names, places, required } = (this.description = DESCRIPTIONS[formula.name]);
    this.names = names;
    this.ranges = places.map((place) => toRange(formula.args[place]));
    const [options, schedule] = [this.table('options'), this.table('schedule')];
    this.readOptions = isSingle(options) && isBlank(options[0][0]) ? {} : readOptions(options, optionKeys, this.clock);
    if (!isSingle(schedule) || !mayBeBlank(schedule[0][0])) {
      checkScheduleLength(schedule.filter((cells) => !cells.every(mayBeBlank)).length, HEADER_ROWS);
      this.schedule = readSchedule(schedule, this.clock);
    }
    this.kinds = new Set(this.schedule?.map(({ kind }) => kind));
    this.shape = broadcastShape(parameters, this.ranges);
    checkCellCount(this.shape);
    const spread = required.filter((i) => !isSingle(this.ranges[i]));
    this.tableColumns = spread.length > 0 ? spread : required;
    this.readZones();
  }

  /** With the zone of the times that have been read, so ask for them after reading a table. */
  get options(): Inputs {
    return (this.readOptions = this.clock.zoned(this.readOptions));
  }

  get count(): number {
    return this.shape.rows * this.shape.columns;
  }

  /** Refuses ranges, for a function that `takes` one of something. */
  requireSingle(takes: string): void {
    const name = this.names.find((_, i) => !isSingle(this.ranges[i]));
    if (name) throw new Refusal(`${name} is a range, but ${this.formula.name} takes ${takes}. Give it a single cell.`);
  }

  table(name: ParameterName): Range {
    return toRange(this.formula.args[this.description.all.indexOf(name)]);
  }

  /** An argument's cell, unread, at an index that counts along the rows. */
  cell(name: string, index: number): unknown {
    return this.cellOf(this.names.indexOf(name), index);
  }

  /** Whether an index falls on an empty row of a table, or under an empty header. */
  isEmptyAt(index: number): boolean {
    if (HEADINGS.includes(this.names[0]) && !isSingle(this.ranges[0]) && mayBeBlank(this.cellOf(0, index))) return true;
    for (const i of this.tableColumns) if (!mayBeBlank(this.cellOf(i, index))) return false;
    if (this.tableColumns.some((i) => NEVER_ZERO.includes(this.names[i]))) return true;
    return this.tableColumns.every((i) => isBlank(this.cellOf(i, index)));
  }

  /** Reads one cell of the argument at a position. A blank optional argument is undefined. */
  read(position: number, cell: unknown): unknown {
    const [name, range] = [this.names[position], this.ranges[position]];
    if (position >= this.description.requiredCount && mayBeBlank(cell)) return undefined;
    if (isBlank(cell)) {
      if (this.kinds.has(kindReplacing(name) ?? '')) return 0;
      throw new Refusal(`${name} is blank. Give it a value.`);
    }
    return isSingle(range)
      ? readCell(name, cell, this.clock)
      : (this.readers[position] ??= cellReader(name, range, this.clock))(cell);
  }

  /** One argument at an index, read. */
  input(name: string, index: number): unknown {
    return this.read(this.names.indexOf(name), this.cell(name, index));
  }

  inputsAt(index: number): Inputs {
    const inputs: Inputs = { options: this.options, schedule: this.schedule };
    for (let i = 0; i < this.names.length; i++) inputs[this.names[i]] = this.read(i, this.cellOf(i, index));
    return inputs;
  }

  /** A zone that one expiry states is the zone of all the formula's times, so it must be known before any is priced. */
  private readZones(): void {
    const position = this.names.indexOf('T');
    if (position < 0 || this.readOptions.today === undefined || this.clock.isSet) return;
    const texts = new Set<string>();
    for (const cells of this.ranges[position]) for (const cell of cells) if (typeof cell === 'string') texts.add(cell);
    for (const text of texts) if (statesZone(text)) attempt(() => this.read(position, text));
    this.clock.requireOneZone();
  }

  private cellOf(position: number, index: number): unknown {
    const { columns } = this.shape;
    return cellAt(this.ranges[position], Math.floor(index / columns), index % columns);
  }
}
