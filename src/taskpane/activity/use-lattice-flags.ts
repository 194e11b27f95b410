import { useEffect, useState } from 'react';
import type { AddIn, Finding, Formula } from '../../functions/add-in';
import { mayUseLattice } from '../../functions/audit';
import type { Calculation } from '../../runtime/activity';
import { STOPPED } from '../../runtime/outcome';
import { useHost } from '../host';

/** A recent calculation with lattice prices that are noticeably off the model's. */
export interface LatticeFlag {
  readonly calculation: Calculation;
  readonly worst: Finding;
  readonly count: number;
}

/** Comparing can cost as much again as the formula did. One that took longer than this is left to Check. */
const LONGEST_MILLISECONDS = 5000;

/** The latest calculation of each cell, newest first. */
function latestOfEach(recent: readonly Calculation[]): Calculation[] {
  const seen = new Set<string>();
  return recent.filter(({ address }) => !seen.has(address) && seen.add(address));
}

/** Compares each new calculation with the model, one at a time and while nothing else is pending. Returns the way to stop. */
function watchForFlags(addIn: AddIn, publish: (flags: LatticeFlag[]) => void): () => void {
  const compared = new WeakSet<Calculation>();
  let flags: LatticeFlag[] = [];
  let running: { calculation: Calculation; controller: AbortController } | undefined;
  let ended = false;

  async function compare(calculation: Calculation, formula: Formula) {
    const { signal } = (running = { calculation, controller: new AbortController() }).controller;
    const { findings, counts } = await addIn.audit(formula, { signal });
    const worst = findings.find(({ kind }) => kind === 'lattice');
    if (worst && !signal.aborted) publish((flags = [...flags, { calculation, worst, count: counts.lattice }]));
    running = undefined;
    update();
  }

  function update() {
    if (ended) return;
    const { recent, pending } = addIn.activity.snapshot();
    const current = latestOfEach(recent);
    const standing = flags.filter(({ calculation }) => current.includes(calculation));
    if (standing.length < flags.length) publish((flags = standing));
    if (running && !current.includes(running.calculation)) running.controller.abort();
    if (running || pending > 0) return;
    for (const calculation of current.filter((one) => !compared.has(one))) {
      compared.add(calculation);
      const { address, milliseconds, error } = calculation;
      const formula = addIn.formulaAt(address);
      const wanted = formula && milliseconds < LONGEST_MILLISECONDS && error !== STOPPED.message;
      if (wanted && mayUseLattice(formula)) return void compare(calculation, formula);
    }
  }

  const unsubscribe = addIn.activity.subscribe(update);
  update();
  return () => {
    ended = true;
    unsubscribe();
    running?.controller.abort();
  };
}

/** The lattice errors among the recent calculations, largest first. They are looked for while the caller is mounted. */
export function useLatticeFlags(): readonly LatticeFlag[] {
  const { addIn } = useHost();
  const [flags, setFlags] = useState<readonly LatticeFlag[]>([]);
  useEffect(() => {
    const sizeOf = ({ worst }: LatticeFlag) => Math.abs(worst.size ?? 0);
    return watchForFlags(addIn, (found) => setFlags([...found].sort((a, b) => sizeOf(b) - sizeOf(a))));
  }, [addIn]);
  return flags;
}
