import { useCallback, useEffect, useRef, useState } from 'react';
import type { Corrections, Meaning } from '../../functions/reading/chain/roles';
import type { Selection, Table, Workbook } from '../../workbook/workbook';
import { useHost } from '../host';
import { isSameTable, looksLikeChain, placeOf, readTable, type Reading } from './read-table';

/** Arrow keys held down are left to settle for this long. */
const SETTLE_MILLISECONDS = 250;

/** A larger chain is not fetched again at every move of the selection inside it. */
const MOST_CELLS_REFETCHED = 20_000;

const NO_CORRECTIONS: Corrections = new Map();

function contains({ sheet, area }: Table, { sheet: selected, cell }: Selection): boolean {
  const [down, across] = [cell.row - area.row, cell.column - area.column];
  return sheet === selected && down >= 0 && down < area.rows && across >= 0 && across < area.columns;
}

const cellCount = ({ area }: Table) => area.rows * area.columns;

/** The chain or the history at the selection, if there is one and it needs reading. */
async function readSelection(workbook: Workbook, held: Reading | undefined, read: (table: Table) => Promise<Reading>) {
  const selection = await workbook.selection();
  const inside = held && selection && contains(held.table, selection) ? held.table : undefined;
  if (inside && cellCount(inside) > MOST_CELLS_REFETCHED) return undefined;
  let table = await workbook.selectedTable();
  // A click inside a chain that has empty rows would otherwise cut it down to one of its blocks.
  if (inside && cellCount(table) < cellCount(inside)) table = await workbook.table(inside.sheet, inside.area);
  const next = await read(table);
  return inside || next.isHistory || looksLikeChain(next) ? next : undefined;
}

/** The table that the view works on. While `following`, it becomes any chain or history that the user selects. */
export function useReading(following: boolean) {
  const { workbook } = useHost();
  const [reading, setReading] = useState<Reading>();
  const held = useRef<Reading>(undefined);
  const corrected = useRef(new Map<string, Corrections>());
  const read = useCallback(async (table: Table) => {
    if (held.current && isSameTable(held.current.table, table)) return held.current;
    return readTable(table, corrected.current.get(placeOf(table)) ?? NO_CORRECTIONS);
  }, []);
  const hold = useCallback((next: Reading) => {
    corrected.current.set(placeOf(next.table), next.corrections);
    setReading((held.current = next));
    return next;
  }, []);

  useEffect(() => {
    if (!following) return undefined;
    let timer: number | undefined;
    let turn = 0;
    async function follow(ownTurn: number) {
      const before = held.current;
      // An empty or oversized selection is no chain. The button that takes the selection says why.
      const next = await readSelection(workbook, before, read).catch(() => undefined);
      if (next && ownTurn === turn && held.current === before) hold(next);
    }
    function schedule() {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void follow(++turn), SETTLE_MILLISECONDS);
    }
    const unwatch = workbook.watch(schedule);
    schedule();
    return () => {
      turn++;
      window.clearTimeout(timer);
      unwatch();
    };
  }, [following, hold, read, workbook]);

  return {
    reading,
    hold,
    takeSelection: async () => hold(await read(await workbook.selectedTable())),
    /** Reads the chain's cells as they are now. */
    refresh: async ({ table }: Reading) => hold(await read(await workbook.table(table.sheet, table.area))),
    correct: async ({ table, corrections }: Reading, index: number, meaning: Meaning) =>
      hold(await readTable(table, new Map(corrections).set(index, meaning))),
    forgetCorrections: async ({ table }: Reading) => hold(await readTable(table, NO_CORRECTIONS)),
  };
}
