import type { ReactNode } from 'react';

export type Intent = 'note' | 'warning' | 'error';

const PREFIXES = { note: '', warning: 'Warning: ', error: 'Error: ' };

/** A message set off from the text. `announce` has a screen reader speak it, for answers to what the user just did. */
export function Notice(props: { intent: Intent; announce?: boolean; children: ReactNode }) {
  const { intent, announce, children } = props;
  return (
    <p className={`notice ${intent}`} role={announce ? 'alert' : undefined}>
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
