import type { FormulaCell } from '../../workbook/workbook';
import { messageOf } from '../format';
import type { Host } from '../host';
import { readCalls } from '../subject/arguments/read-calls';
import { References } from '../subject/arguments/references';
import { functionsCalled } from '../../workbook/formula-text';
import { auditEntries, shownError, type Entry } from './entries';
import { CALCULATE_FIRST } from './remedies';

export interface CheckProgress {
  /** Cells found so far that call the add-in, and how many of them are checked. */
  readonly found: number;
  readonly checked: number;
  /** Whether the sheets are still being read. */
  readonly reading: boolean;
  /** How much of the reading, and then of the checking, is done. */
  readonly share: number;
}

export interface Report extends CheckProgress {
  /** The largest lattice errors first, and the rest in the order of the sheets. */
  readonly entries: readonly Entry[];
  readonly stopped: boolean;
  /** Why the sheets could not be read to the end. */
  readonly problem?: string;
}

/** Enough formulas at once to keep the workers busy with single prices. */
const AT_ONCE = 32;

/** The page is given a turn, and the progress is told, this often. */
const TURN_MILLISECONDS = 50;

class Check {
  private readonly cells: FormulaCell[] = [];
  /** By the place of their formula in `cells`. */
  private readonly entries: Entry[][] = [];
  /** How far each of the formulas in hand has got. */
  private readonly shares = new Map<FormulaCell, number>();
  private readonly references: References;
  private sheetsRead = 0;
  private reading = true;
  private checked = 0;
  private turn = { time: 0, taken: Promise.resolve() };

  constructor(
    private readonly host: Host,
    private readonly signal: AbortSignal,
    private readonly onProgress: (progress: CheckProgress) => void,
  ) {
    this.references = new References(host.workbook);
  }

  async run(): Promise<Report> {
    const problem = await this.findFormulas().catch(messageOf);
    const queue = this.cells.entries();
    await Promise.all(Array.from({ length: AT_ONCE }, () => this.checkFrom(queue)));
    const entries = this.entries.flat().sort((a, b) => Math.abs(b.size ?? 0) - Math.abs(a.size ?? 0));
    return { ...this.progress(), entries, stopped: this.signal.aborted, problem };
  }

  private async findFormulas(): Promise<undefined> {
    for await (const { cells, progress } of this.host.workbook.formulas()) {
      for (const cell of cells) if (functionsCalled(cell.formula).length > 0) this.cells.push(cell);
      this.sheetsRead = progress;
      await this.takeTurn();
      if (this.signal.aborted) return;
    }
    this.reading = false;
  }

  private async checkFrom(queue: Iterable<[number, FormulaCell]>): Promise<void> {
    for (const [index, source] of queue) {
      if (this.signal.aborted) return;
      const entries = await this.checkCell(source).catch((error): Entry[] => [
        { kind: 'unchecked', source, cell: source.cell, message: messageOf(error) },
      ]);
      this.shares.delete(source);
      // A formula that was cut short counts as not checked, but what was found in it stands.
      this.entries[index] = this.signal.aborted ? entries.filter(({ kind }) => kind !== 'unchecked') : entries;
      if (!this.signal.aborted) this.checked++;
      await this.takeTurn();
    }
  }

  private async checkCell(source: FormulaCell): Promise<Entry[]> {
    const { host, references, signal } = this;
    const calls = await readCalls(host, references, source, signal);
    const entries: Entry[] = [];
    for (const [index, call] of calls.entries()) {
      if (signal.aborted) return entries;
      if ('problem' in call) {
        const remedy = call.curable ? CALCULATE_FIRST : undefined;
        entries.push({ kind: 'unchecked', source, cell: source.cell, message: call.problem, remedy });
        continue;
      }
      const onProgress = (share: number) => {
        this.shares.set(source, (index + share) / calls.length);
        void this.takeTurn();
      };
      entries.push(...auditEntries(source, call, await host.addIn.audit(call.formula, { signal, onProgress })));
    }
    return signal.aborted ? entries : [...shownError(source, entries), ...entries];
  }

  private progress(): CheckProgress {
    const { cells, checked, reading } = this;
    const done = [...this.shares.values()].reduce((sum, share) => sum + share, checked);
    return { found: cells.length, checked, reading, share: reading ? this.sheetsRead : done / (cells.length || 1) };
  }

  private takeTurn(): Promise<void> {
    if (performance.now() - this.turn.time > TURN_MILLISECONDS) {
      this.onProgress(this.progress());
      this.turn = { time: performance.now(), taken: new Promise((resolve) => setTimeout(resolve)) };
    }
    return this.turn.taken;
  }
}

/** Goes through every formula that calls the add-in. It only reads the workbook, and never rejects. */
export function checkWorkbook(host: Host, signal: AbortSignal, onProgress: (progress: CheckProgress) => void) {
  return new Check(host, signal, onProgress).run();
}
