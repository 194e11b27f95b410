import { useState, type ReactNode } from 'react';
import { Safeguard } from './ui/safeguard';
import { tabId, type View } from './view-tabs';

/** Their work and their forms go on out of sight. The others are mounted only while on show, and so cost nothing. */
const LASTING: readonly View[] = ['Fit', 'Check'];

export function ViewPanel({ view, shown, children }: { view: View; shown: boolean; children: ReactNode }) {
  const [opened, setOpened] = useState(false);
  if (shown && !opened) setOpened(true);
  if (!shown && !(opened && LASTING.includes(view))) return null;
  return (
    <div className="view" role="tabpanel" aria-labelledby={tabId(view)} tabIndex={0} hidden={!shown}>
      <Safeguard>{children}</Safeguard>
    </div>
  );
}
