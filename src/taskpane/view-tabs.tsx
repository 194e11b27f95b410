import { Tab, TabList } from '@fluentui/react-components';
import type { KeyboardEvent } from 'react';

export const VIEWS = ['Inspect', 'Grid', 'Fit', 'Check', 'Activity', 'Examples'] as const;
export type View = (typeof VIEWS)[number];

export const tabId = (view: View) => `tab-${view}`;

export const focusTab = (view: View) => document.getElementById(tabId(view))?.focus();

const FLAGGED = { className: 'flagged', title: 'A lattice price is off the model price' };

interface Props {
  readonly view: View;
  /** Whether Activity has a lattice error to show. */
  readonly flagged: boolean;
  readonly onChange: (view: View) => void;
}

/** Fluent's own arrow keys add focusable elements that are hidden from screen readers, so they are replaced here. */
export function ViewTabs({ view, flagged, onChange }: Props) {
  function move(event: KeyboardEvent) {
    const at = VIEWS.indexOf(view);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = VIEWS[(target + VIEWS.length) % VIEWS.length];
    onChange(next);
    focusTab(next);
  }
  return (
    <TabList
      aria-label="Views"
      data-tabster={undefined}
      selectedValue={view}
      onTabSelect={(_, { value }) => onChange(value as View)}
      onKeyDown={move}
    >
      {VIEWS.map((name) => (
        <Tab
          key={name}
          id={tabId(name)}
          value={name}
          tabIndex={name === view ? 0 : -1}
          {...(flagged && name === 'Activity' && FLAGGED)}
        >
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
