import { counted } from '../../taskpane/format';
import { addressOf } from '../../workbook/address';
import type { Value } from '../book';
import type { Findings } from '../comparison';
import type { Difference } from '../comparison/stored-results';
import { element } from './element';
import { actionButton, notify } from './notices';

/** The rows that the list gains at a time. */
const PAGE = 100;

function shown(value: Value): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(12)));
  if (typeof value === 'string') return value.startsWith('#') ? value : `"${value}"`;
  return value === null ? 'empty' : String(value).toUpperCase();
}

function listOf(differences: readonly Difference[], goTo: (difference: Difference) => unknown): HTMLElement {
  const body = element('tbody', {});
  const more = actionButton('Show more', addPage);
  function addPage(): void {
    for (const difference of differences.slice(body.rows.length, body.rows.length + PAGE)) {
      const link = actionButton(addressOf(difference.sheet, difference.cell), () => goTo(difference));
      const values = [difference.stored, difference.calculated]
        .map(shown)
        .map((text) => element('td', { title: text }, text));
      body.append(element('tr', {}, element('td', {}, link), ...values));
    }
    more.hidden = body.rows.length === differences.length;
  }
  addPage();
  const headers = ['Cell', 'In the file', 'Calculated here'].map((text) => element('th', { scope: 'col' }, text));
  const table = element('table', {}, element('thead', {}, element('tr', {}, ...headers)), body);
  return element('div', { className: 'differences' }, table, more);
}

/** Says how an opened workbook compares with its file, and lists the cells that differ. */
export function showFindings(
  { differences, compared, volatile }: Findings,
  goTo: (difference: Difference) => unknown,
): void {
  const left =
    volatile > 0
      ? ` Not compared: ${counted(volatile, 'formula that depends', 'formulas that depend')} on the clock, chance or the machine.`
      : '';
  if (differences.length === 0) {
    const all =
      compared > 0 ? `${counted(compared, 'formula gives', 'formulas give')} the values that the file stored.` : '';
    return void notify('comparison', 'note', (all + left).trim());
  }
  const cells = counted(differences.length, 'cell differs', 'cells differ');
  const text = `${cells} from the file. The sandbox may not calculate as Excel does there, or the file was saved uncalculated.`;
  notify('comparison', 'warning', text).append(listOf(differences, goTo));
}
