import { createContext, useContext } from 'react';
import type { AddIn } from '../functions/add-in';
import type { Workbook } from '../workbook/workbook';

/** What the pane works with. */
export interface Host {
  readonly addIn: AddIn;
  readonly workbook: Workbook;
  /** Calls `listener` when the user asks for Inspect from outside the pane. Returns the way to stop. */
  readonly onInspectRequest?: (listener: () => void) => () => void;
}

export const HostContext = createContext<Host | null>(null);
export const DarkContext = createContext(false);

export function useHost(): Host {
  const host = useContext(HostContext);
  if (!host) throw new Error('The pane has no host.');
  return host;
}
