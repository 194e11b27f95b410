import { readSchedule } from '../../functions/reading/schedule';
import { useHost } from '../host';
import { scheduleText } from '../schedule-text';
import { ActionButton } from './action-button';
import { LinesField } from './fields';

const EXAMPLE = '2027-03-19  0.25  dividend\n2027-04-28  6%  earnings\n2027-06-18  0.6  jumps  -15%  12%';

/** A schedule to type, to paste, or to copy from the selected cells. `scheduleRange` reads its text. */
export function ScheduleField({ value, onChange }: { value: string; onChange: (text: string) => void }) {
  const { workbook } = useHost();
  async function copySelection() {
    const rows = readSchedule((await workbook.selectedTable()).values);
    if (rows.length === 0) throw new Error('The selected cells hold no row of when, value and kind.');
    onChange(scheduleText(rows));
  }
  return (
    <>
      <div className="fields">
        <LinesField
          label="schedule: when, value and kind"
          span={6}
          placeholder={EXAMPLE}
          value={value}
          onChange={onChange}
        />
      </div>
      <ActionButton action={copySelection}>Copy the selected schedule</ActionButton>
    </>
  );
}
