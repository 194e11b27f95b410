import { useHost } from '../host';
import { ActionButton } from '../ui/action-button';
import type { Selection } from '../../workbook/workbook';

export function RecalculateButton({ selection: { sheet, anchor } }: { selection: Selection }) {
  const { workbook } = useHost();
  return <ActionButton action={() => workbook.recalculateCell(sheet, anchor)}>Calculate this cell</ActionButton>;
}
