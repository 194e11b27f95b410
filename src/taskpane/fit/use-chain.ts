import { useEffect, useRef, useState } from 'react';
import type { Corrections, Meaning } from '../../functions/reading/chain/roles';
import type { Selection, Table } from '../../workbook/workbook';
import { useHost } from '../host';
import { looksLikeChain, readTable, type Reading } from './read-table';

/** Arrow keys held down are left to settle for this long. */
const SETTLE_MILLISECONDS = 250;

/** A larger chain is not fetched again at every move of the selection inside it. */
const MOST_CELLS_REFETCHED = 20_000;

const NO_CORRECTIONS: Corrections = new Map();

function contains({ sheet, area }: Table, { sheet: selected, cell }: Selection): boolean {
  const [down, across] = [cell.row - area.row, cell.column - area.column];
  return sheet === selected && down >= 0 && down < area.rows && across >= 0 && across < area.columns;
}

/** Whether two tables start in one place, so that a column's number means the same in both. */
const isSameChain = (a: Table, b: Table): boolean =>
  a.sheet === b.sheet && a.area.row === b.area.row && a.area.column === b.area.column;

const cellCount = ({ area }: Table) => area.rows * area.columns;

/** The chain that the view works on. While `following`, it becomes any chain that the user selects. */
export function useChain(following: boolean) {
  const { workbook } = useHost();
  const [reading, setReading] = useState<Reading>();
  const held = useRef<Reading>(undefined);
  const turn = useRef(0);

  function hold(next: Reading): Reading {
    turn.current++;
    setReading((held.current = next));
    return next;
  }

  const read = (table: Table) =>
    readTable(
      table,
      held.current && isSameChain(held.current.table, table) ? held.current.corrections : NO_CORRECTIONS,
    );

  async function follow() {
    const ownTurn = ++turn.current;
    const current = held.current?.table;
    const selection = await workbook.selection();
    const inside = current && selection && contains(current, selection) ? current : undefined;
    if (inside && cellCount(inside) > MOST_CELLS_REFETCHED) return;
    let table = await workbook.selectedTable();
    // A click inside a chain that has empty rows would otherwise cut it down to one of its blocks.
    if (inside && cellCount(table) < cellCount(inside)) table = await workbook.table(inside.sheet, inside.area);
    const next = await read(table);
    if (ownTurn === turn.current && (inside || looksLikeChain(next))) hold(next);
  }

  useEffect(() => {
    if (!following) return undefined;
    let timer: number | undefined;
    // An empty or oversized selection is no chain. The button that takes the selection says why.
    const schedule = () => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void follow().catch(() => undefined), SETTLE_MILLISECONDS);
    };
    const unwatch = workbook.watch(schedule);
    schedule();
    return () => {
      turn.current++;
      window.clearTimeout(timer);
      unwatch();
    };
    // `follow` reads only refs and the workbook.
  }, [following, workbook]);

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
