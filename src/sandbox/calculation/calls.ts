import type { AddIn, Evaluation, Formula } from '../../functions/add-in';
import type { Argument, Grid } from '../../functions/cells';

/** One cell's call of a function. */
export interface Call extends Evaluation {
  readonly formula: Formula;
  /** The result, once there is one. */
  grid?: Grid;
  /** The last pass that asked for it. */
  pass: number;
}

function same(one: Argument, other: Argument): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  return one === other || (one.length === other.length && one.every((part, index) => same(part, other[index])));
}

/** The calls of one calculation, kept from each pass over its formulas to the next. */
export class Calls {
  private readonly byAddress = new Map<string, Call[]>();

  constructor(private readonly addIn: AddIn) {}

  /** The call that this cell has made with these arguments, which is started if it is new. */
  ask(address: string, formula: Formula, pass: number): Call {
    const made = this.byAddress.get(address) ?? [];
    let call = made.find((other) => other.formula.name === formula.name && same(other.formula.args, formula.args));
    if (!call) {
      const started: Call = (call = { ...this.addIn.evaluate(formula, address), formula, pass });
      void started.result.then((grid) => (started.grid = grid));
      made.push(started);
      this.byAddress.set(address, made);
    }
    call.pass = pass;
    return call;
  }

  /** Forgets the calls that `isUnwanted` picks, and cancels those of them that are still running. */
  drop(isUnwanted: (call: Call) => boolean): void {
    for (const [address, made] of this.byAddress) {
      for (const call of made) if (!call.grid && isUnwanted(call)) call.cancel();
      const kept = made.filter((call) => !isUnwanted(call));
      if (kept.length > 0) this.byAddress.set(address, kept);
      else this.byAddress.delete(address);
    }
  }
}
