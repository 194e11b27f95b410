import { useEffect, useState } from 'react';
import type { Table } from '../../../workbook/workbook';
import { isSameTable } from '../../fit/read-table';
import { messageOf } from '../../format';
import { useHost } from '../../host';
import { surveyed, type Surveyed } from './find-positions';

/** The cells are read again once the workbook has been still for this long. */
const SETTLE_MILLISECONDS = 300;

/**
 * A table as its cells are now, so that the preview and its errors follow the sheet; or why it holds no positions any
 * more. Undefined until it has been read.
 */
export function useSurveyed(table: Table, underlying: string): Surveyed | string | undefined {
  const { workbook } = useHost();
  const [known, setKnown] = useState<{ table: Table; found: Surveyed | string }>();
  useEffect(() => {
    let [timer, current] = [0, true];
    let last: Table | undefined;
    async function read() {
      const latest = await workbook.table(table.sheet, table.area);
      // The selection moves far more often than the cells change.
      if (last && isSameTable(last, latest)) return undefined;
      last = latest;
      return surveyed({ ...table, values: latest.values }, underlying || undefined);
    }
    async function refresh() {
      const found = await read().catch(messageOf);
      if (found && current) setKnown({ table, found });
    }
    void refresh();
    const unwatch = workbook.watch(() => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void refresh(), SETTLE_MILLISECONDS);
    });
    return () => {
      current = false;
      window.clearTimeout(timer);
      unwatch();
    };
  }, [workbook, table, underlying]);
  return known?.table === table ? known.found : undefined;
}
