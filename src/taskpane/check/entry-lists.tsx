import { Button } from '@fluentui/react-components';
import { useState } from 'react';
import { addressOf } from '../../workbook/address';
import { count, magnitude, messageOf } from '../format';
import { useHost } from '../host';
import { Notice } from '../ui/notice';
import type { Entry } from './entries';

const HEADINGS: Record<Entry['kind'], string> = {
  lattice: 'Lattice errors',
  warning: 'Warnings',
  error: 'Errors',
  unchecked: 'Not checked',
};

/** Few at first, so that every kind is in sight. */
const [FIRST_PAGE, PAGE] = [5, 25];

interface Choice {
  /** The entry whose cell the user has gone to. */
  readonly chosen?: Entry;
  readonly onChoose: (entry: Entry) => void;
  readonly onInspect: () => void;
}

function Card({ entry, chosen, onChoose, onInspect }: Choice & { entry: Entry }) {
  const { workbook } = useHost();
  const [failure, setFailure] = useState<string>();
  const { kind, source, cell, functionName, message, size, extent, remedy } = entry;
  const open = entry === chosen;

  function go() {
    onChoose(entry);
    setFailure(undefined);
    workbook.select(source.sheet, cell).catch((error) => setFailure(messageOf(error)));
  }

  return (
    <li className={`check-entry ${kind}`}>
      <button type="button" aria-expanded={open} onClick={go}>
        <span className="spread">
          <span>
            <span className="check-address">{addressOf(source.sheet, cell)}</span>{' '}
            <span className="quiet">{functionName}</span>
          </span>
          <strong>{size !== undefined && `${size > 0 ? '+' : ''}${magnitude(size)}`}</strong>
        </span>
        <span>{message}</span>
        {extent && <span className="quiet">{extent}</span>}
      </button>
      {open && (
        <div>
          {remedy && <Notice intent="note">{remedy}</Notice>}
          <p className="quiet">
            {addressOf(source.sheet, source.cell)} holds <code>{source.formula}</code>
          </p>
          {failure ? (
            <Notice intent="error" announce>
              {failure}
            </Notice>
          ) : (
            <Button size="small" onClick={onInspect}>
              Inspect
            </Button>
          )}
        </div>
      )}
    </li>
  );
}

function List({ heading, entries, ...choice }: Choice & { heading: string; entries: readonly Entry[] }) {
  const [length, setLength] = useState(FIRST_PAGE);
  if (entries.length === 0) return null;
  return (
    <section aria-label={heading}>
      <h2>
        {heading} ({count(entries.length)})
      </h2>
      <ol>
        {entries.slice(0, length).map((entry, index) => (
          <Card key={index} entry={entry} {...choice} />
        ))}
      </ol>
      {entries.length > length && <Button onClick={() => setLength(length + PAGE)}>Show more</Button>}
    </section>
  );
}

/** A report's entries under their headings. A click on one goes to its cell, and opens what to change. */
export function EntryLists({ entries, onInspect }: { entries: readonly Entry[]; onInspect: () => void }) {
  const [chosen, setChosen] = useState<Entry>();
  return Object.entries(HEADINGS).map(([kind, heading]) => (
    <List
      key={kind}
      heading={heading}
      entries={entries.filter((entry) => entry.kind === kind)}
      {...{ chosen, onChoose: setChosen, onInspect }}
    />
  ));
}
