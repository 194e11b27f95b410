import type { ReactNode } from 'react';

export type Intent = 'note' | 'warning' | 'error';

const PREFIXES = { note: '', warning: 'Warning: ', error: 'Error: ' };

const scrollTo = (element: HTMLElement | null) => element?.scrollIntoView({ block: 'nearest' });

interface Props {
  readonly intent: Intent;
  /** Has a screen reader speak it. */
  readonly announce?: boolean;
  /** Announces it and scrolls to it, for the answer to a button. */
  readonly reveal?: boolean;
  readonly children: ReactNode;
}

/** A message set off from the text. */
export function Notice({ intent, reveal, announce = reveal, children }: Props) {
  return (
    <p className={`notice ${intent}`} role={announce ? 'alert' : undefined} ref={reveal ? scrollTo : undefined}>
      <strong>{PREFIXES[intent]}</strong>
      {children}
    </p>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  return warnings.map((warning) => (
    <Notice key={warning} intent="warning">
      {warning}
    </Notice>
  ));
}
