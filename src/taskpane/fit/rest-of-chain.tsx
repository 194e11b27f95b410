import { Button } from '@fluentui/react-components';
import { useEffect, useState } from 'react';
import { areaName } from '../../workbook/address';
import type { Workbook } from '../../workbook/workbook';
import { count } from '../format';
import { useHost } from '../host';
import { Notice } from '../ui/notice';
import { readTable, type Reading } from './read-table';

const SHEET_ROWS = 2 ** 20;

/** The chain's whole columns, if they read as a chain of more quotes. */
async function findWhole(workbook: Workbook, { table, chain, corrections }: Reading): Promise<Reading | undefined> {
  const columns = await workbook.table(table.sheet, { ...table.area, row: 0, rows: SHEET_ROWS });
  if (columns.area.rows <= table.area.rows) return undefined;
  const whole = await readTable(columns, corrections);
  return (whole.chain?.quotes.length ?? 0) > (chain?.quotes.length ?? 0) ? whole : undefined;
}

/** A selected cell stands for a block that ends at an empty row, and many chains have one between their expiries. */
export function RestOfChain({ reading, onTake }: { reading: Reading; onTake: (whole: Reading) => void }) {
  const { workbook } = useHost();
  const [found, setFound] = useState<{ beside: Reading; whole?: Reading }>();
  useEffect(() => {
    let current = true;
    void findWhole(workbook, reading)
      // Columns that are too long to read offer nothing.
      .catch(() => undefined)
      .then((whole) => current && setFound({ beside: reading, whole }));
    return () => void (current = false);
  }, [workbook, reading]);

  const whole = found?.beside === reading ? found.whole : undefined;
  if (!whole?.chain) return null;
  return (
    <>
      <Notice intent="warning">
        This may be only a part of the chain: {areaName(whole.table.area)} has {count(whole.chain.quotes.length)}{' '}
        quotes.
      </Notice>
      <Button onClick={() => onTake(whole)}>Use {areaName(whole.table.area)}</Button>
    </>
  );
}
