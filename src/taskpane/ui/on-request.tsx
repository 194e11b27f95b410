import { Button } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';

interface Props {
  /** Whether the work is slow enough to ask first. */
  readonly needed: boolean;
  /** Plain data. When it changes, the user is asked again. */
  readonly about: unknown;
  readonly reason: string;
  readonly action: string;
  readonly children: ReactNode;
}

/** Shows its children, or a button that does, so that merely selecting a cell starts no long work. */
export function OnRequest({ needed, about, reason, action, children }: Props) {
  const [wanted, setWanted] = useState<string>();
  if (!needed || wanted === JSON.stringify(about)) return children;
  return (
    <>
      <p className="quiet">{reason}</p>
      <Button onClick={() => setWanted(JSON.stringify(about))}>{action}</Button>
    </>
  );
}
