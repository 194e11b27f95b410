import {
  FormulaExecuteStageType as Stage,
  ICalculateFormulaService,
  IFormulaRuntimeService,
  SetTriggerFormulaCalculationStartMutation,
} from '@univerjs/preset-sheets-core';
import { ICommandService, type Injector, type IUnitRange } from '@univerjs/presets';
import type { AddIn, Formula } from '../../functions/add-in';
import type { Grid } from '../../functions/cells';
import { pause } from '../pause';
import { Calls, type Call } from './calls';
import { RoomForSpills, SpillChains } from './pass-spills';
import { VolatileFunctions } from './volatile-functions';

/** In milliseconds: longer than Univer waits after an edit before it calculates. */
const START_DELAY = 30;

/** Told when cells start to wait for the add-in, while Univer still holds that pass, and when the wait is over. */
export interface WaitListener {
  began(): void;
  ended(): void;
}

/**
 * Runs Univer's passes over the formulas until the workbook is right.
 *
 * Univer would wait for each call of the add-in before it made the next, which leaves all workers but one idle. So a
 * pass only starts the calls; its results are thrown away, and it is run again when they have all finished.
 *
 * Univer also follows a change through one spill only, and would leave stale what reads the spill of a formula that
 * reads a spill. So a pass that changes spilled cells is followed up with one for the formulas that read them.
 */
export class Calculation {
  private readonly calls: Calls;
  private readonly runtime: IFormulaRuntimeService;
  private readonly volatiles: VolatileFunctions;
  private readonly room: RoomForSpills;
  private readonly chains: SpillChains;
  private pass = 0;
  /** The calls that this pass has gone on without. */
  private deferred: Call[] = [];
  private spillsAreMissing = false;
  private finished?: { promise: Promise<void>; resolve: () => void };

  constructor(
    private readonly injector: Injector,
    addIn: AddIn,
    private readonly wait: WaitListener,
    onCircle: (address: string) => void,
  ) {
    this.calls = new Calls(addIn);
    this.runtime = injector.get(IFormulaRuntimeService);
    this.room = new RoomForSpills(injector);
    this.chains = new SpillChains(injector, onCircle);
    this.volatiles = new VolatileFunctions(injector);
    injector.get(ICalculateFormulaService).executionInProgressListener$.subscribe(({ stage }) => {
      if (stage === Stage.START) this.beginPass();
      if (stage === Stage.START_DEPENDENCY_ARRAY_FORMULA) this.beginReadersOfSpills();
      if (stage === Stage.CALCULATION_COMPLETED && !this.runtime.isStopExecution()) this.endPass();
    });
  }

  /** A call's result, or nothing if the pass is to go on without it. */
  call(address: string, formula: Formula): Grid | undefined {
    if (this.spillsAreMissing) return undefined;
    const call = this.calls.ask(address, formula, this.pass);
    if (!call.grid) this.deferred.push(call);
    return call.grid;
  }

  /** An edit joins the calculation that is under way, and must not inherit the tries that other formulas have used up. */
  renewTries(): void {
    this.room.forget();
    this.chains.forget();
  }

  /** Resolves when every edit so far has been calculated. */
  async settled(): Promise<void> {
    do {
      await this.finished?.promise;
      await pause(START_DELAY);
    } while (this.finished);
  }

  private beginPass(): void {
    this.pass++;
    this.deferred = [];
    this.spillsAreMissing = false;
    if (this.finished) return;
    let resolve!: () => void;
    this.finished = { promise: new Promise((settle) => (resolve = settle)), resolve };
  }

  /** The second half of a pass. A deferred call has spilled nothing, and no work should start from its empty cells. */
  private beginReadersOfSpills(): void {
    this.spillsAreMissing = this.deferred.length > 0;
  }

  private endPass(): void {
    // What an earlier pass asked for and this one did not has been typed over.
    this.calls.drop((call) => !call.grid && call.pass < this.pass);
    if (this.deferred.length > 0) this.wait.began();
    if (this.deferred.length > 0 || this.room.grow()) return void this.repeatPass();

    this.wait.ended();
    const changed = this.chains.toFollowUp();
    if (changed.length > 0) return this.requestPass(changed);
    this.calls.drop(() => true);
    this.volatiles.forget();
    this.renewTries();
    this.finished?.resolve();
    this.finished = undefined;
  }

  /** Univer keeps what a stopped pass had to calculate, and adds it to the next. */
  private async repeatPass(): Promise<void> {
    const { pass } = this;
    this.runtime.stopExecution();
    await Promise.all(this.deferred.map((call) => call.result));
    if (pass === this.pass) this.requestPass([]);
  }

  private requestPass(dirtyRanges: readonly IUnitRange[]): void {
    const commands = this.injector.get(ICommandService);
    void commands.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  }
}
