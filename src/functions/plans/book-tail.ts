import { USUAL_SPOTS } from '../../pricing/tail/tail-risk';
import type { Order } from '../../runtime/calculator';
import type { Outcome } from '../../runtime/outcome';
import type { Book, Shifts, TailOutput } from '../../tasks/book/types';
import { CostTally, type Cost } from '../../tasks/cost';
import type { CellValue } from '../cells';
import { STOPPED_CELL, unansweredCell } from './plan';

/** Today's value takes a solve, and the horizon's wide range of spots a few. */
const SOLVES_PER_TAIL = 4;

/** The work of one scenario's tail risk. `costs` are those of each position's price. */
export function tailOperations(costs: readonly Cost[]): number {
  const tally = new CostTally();
  for (const { operations, shared } of costs) {
    tally.add({
      operations: USUAL_SPOTS * operations,
      shared: shared && { ...shared, operations: SOLVES_PER_TAIL * shared.operations },
    });
  }
  return tally.total;
}

/** The tail risks in a book's grid. Each scenario is one task, whose answer serves all three outputs. */
export class Tails {
  private readonly outcomes = new Map<number, Outcome<'book'>>();

  *orders(book: Book, scenarios: readonly Shifts[]): Generator<Order | void> {
    for (const [scenario, shifts] of scenarios.entries()) {
      const task = { kind: 'book', ...book, output: 'var', shifts } as const;
      yield { task, settle: (outcome) => void this.outcomes.set(scenario, outcome as Outcome<'book'>) };
      yield;
    }
  }

  cell(scenario: number, output: TailOutput): CellValue {
    const outcome = this.outcomes.get(scenario);
    if (outcome && outcome.status !== 'done') return unansweredCell(outcome);
    return outcome?.answer.tail?.[output] ?? STOPPED_CELL;
  }
}
