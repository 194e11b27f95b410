import { useEffect, useRef, useState } from 'react';
import type { ScheduleRow } from '../../../tasks/validation/inputs';
import type { Design } from '../../../workbook/layout';
import { findWrittenFits, type WrittenFit } from '../../fit/written-fits';
import { useHost } from '../../host';

/** The Fit view's latest fit, which may have no sheet yet. */
export interface OfferedFit {
  /** The address of its chain. */
  readonly source: string;
  readonly design: Design;
  readonly schedule: readonly Pick<ScheduleRow, 'value'>[];
}

/** A new sheet is looked at this often, and for so long, until its fit has been calculated. */
const [POLL_MILLISECONDS, MOST_POLLS] = [300, 400];

/** Cells may keep only 15 digits. */
const fingerprint = (rows: OfferedFit['schedule']) => rows.map(({ value = 0 }) => value.toPrecision(9)).join();

export const isWritten = (offered: OfferedFit, fits: readonly WrittenFit[]): boolean =>
  fits.some(({ schedule }) => fingerprint(schedule.rows) === fingerprint(offered.schedule));

/** The workbook's fits, undefined until they are found; and the way to write one more. */
export function useFits() {
  const host = useHost();
  const [fits, setFits] = useState<readonly WrittenFit[]>();
  const shown = useRef(new AbortController());
  useEffect(() => {
    const controller = (shown.current = new AbortController());
    void findWrittenFits(host, controller.signal)
      .catch(() => [])
      .then((found) => controller.signal.aborted || setFits(found));
    return () => controller.abort();
  }, [host]);

  async function write({ design }: OfferedFit): Promise<WrittenFit> {
    const { signal } = shown.current;
    await host.workbook.write(design, 'new sheet');
    const sheet = (await host.workbook.selection())?.sheet;
    for (let polls = 0; polls < MOST_POLLS && !signal.aborted; polls++) {
      const found = await findWrittenFits(host, signal);
      const written = found.find((fit) => fit.sheet === sheet);
      if (written) {
        setFits(found);
        return written;
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
    throw new Error('The fit was written, but its sheet shows no model yet. Open Grid again once it does.');
  }
  return { fits, write };
}
