import { Button, Select } from '@fluentui/react-components';
import { useState } from 'react';
import { isLikelyDate } from '../../functions/reading/calendar';
import type { ChainColumn } from '../../functions/reading/chain/read-chain';
import { isQuoteRole, meaningText, ROLES, type Meaning } from '../../functions/reading/chain/roles';
import { show } from '../../pricing/refusal';
import { areaName } from '../../workbook/address';
import { timeText } from '../schedule-text';
import type { Reading } from './read-table';

interface Props {
  readonly reading: Reading;
  readonly onCorrect: (index: number, meaning: Meaning) => void;
  readonly onReset: () => void;
}

const MEANINGS: readonly Meaning[] = [
  ...ROLES.map((role) => ({ role })),
  ...(['call', 'put'] as const).flatMap((side) => ROLES.filter(isQuoteRole).map((role) => ({ role, side }))),
];

function exampleOf({ role, example = '' }: ChainColumn): string {
  if (typeof example !== 'number') return String(example).slice(0, 40);
  return ['expiry', 'today', 'last trade'].includes(role) && isLikelyDate(example)
    ? timeText(example)
    : show(example, 7);
}

/** How each column is read, with a list to correct it. It is open while the chain is refused. */
export function ChainColumns({ reading: { table, columns, corrections, problem }, onCorrect, onReset }: Props) {
  const [showsAll, setShowsAll] = useState(false);
  const used = columns.filter(({ role }) => role !== 'ignore');
  const listsAll = showsAll || problem !== undefined;
  const letterOf = (index: number) => areaName({ row: 0, column: table.area.column + index }).slice(0, -1);

  function columnRow(column: ChainColumn, index: number) {
    if (!listsAll && column.role === 'ignore' && !corrections.has(index)) return null;
    const name = [letterOf(index), column.header].filter(Boolean).join(': ');
    const chosen = meaningText(column);
    const choices = MEANINGS.some((one) => meaningText(one) === chosen) ? MEANINGS : [column, ...MEANINGS];
    return (
      <li key={index}>
        <span>
          {name} <span className="quiet">{exampleOf(column)}</span>
        </span>
        <Select
          size="small"
          aria-label={`Column ${name}`}
          value={chosen}
          onChange={({ target }) => onCorrect(index, choices[target.selectedIndex])}
        >
          {choices.map(meaningText).map((text) => (
            <option key={text}>{text}</option>
          ))}
        </Select>
      </li>
    );
  }

  return (
    <details open={problem !== undefined || corrections.size > 0 || undefined}>
      <summary>
        Check or correct the columns
        <span className="quiet chain-summary">
          {columns
            .flatMap((one, i) =>
              one.role === 'ignore' ? [] : `${letterOf(i)} ${meaningText(one)}`.replaceAll(' ', '\u00a0'),
            )
            .join(', ')}
        </span>
      </summary>
      <ol className="chain-columns">{columns.map(columnRow)}</ol>
      <div className="fit-buttons">
        {!listsAll && used.length < columns.length && (
          <Button size="small" onClick={() => setShowsAll(true)}>
            Show the ignored columns
          </Button>
        )}
        {corrections.size > 0 && (
          <Button size="small" onClick={onReset}>
            Undo my corrections
          </Button>
        )}
      </div>
    </details>
  );
}
