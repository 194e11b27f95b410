import { ProgressBar } from '@fluentui/react-components';
import { useEffect, useState, useSyncExternalStore } from 'react';
import type { ActivitySnapshot } from '../../runtime/activity';
import { useHost } from '../host';

/** Work that ends sooner would only make the rule flicker. */
const NOTICEABLE_MILLISECONDS = 700;

export function useActivity(): ActivitySnapshot {
  const { activity } = useHost().addIn;
  return useSyncExternalStore(activity.subscribe, activity.snapshot);
}

/** The rule under the tabs, which fills as pending work gets done. */
export function Progress() {
  const { pending, done, underWay, computed } = useActivity();
  // This changes only when a new stretch of work begins.
  const stretch = pending > 0 ? computed - done : undefined;
  const [noticed, setNoticed] = useState<number>();
  useEffect(() => {
    const timer = window.setTimeout(() => setNoticed(stretch), NOTICEABLE_MILLISECONDS);
    return () => window.clearTimeout(timer);
  }, [stretch]);
  // Nothing done yet could be one long price, whose progress is unknown.
  const share = done + underWay > 0 ? (done + underWay) / (done + pending) : undefined;
  const shown = stretch !== undefined && stretch === noticed;
  // Without the transition it is redrawn ten times a second and not sixty, while the processor is wanted for pricing.
  return (
    <ProgressBar
      aria-label="Progress"
      shape="square"
      value={shown ? share : 0}
      bar={{ style: { transition: 'none' } }}
    />
  );
}
