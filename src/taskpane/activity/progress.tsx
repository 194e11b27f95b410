import { ProgressBar } from '@fluentui/react-components';
import { useSyncExternalStore } from 'react';
import type { ActivitySnapshot } from '../../runtime/activity';
import { useHost } from '../host';

export function useActivity(): ActivitySnapshot {
  const { activity } = useHost().addIn;
  return useSyncExternalStore(activity.subscribe, activity.snapshot);
}

/** The rule under the tabs, which fills as pending work gets done. */
export function Progress() {
  const { pending, done } = useActivity();
  // Nothing done yet could be one long price, whose progress is unknown.
  const share = done > 0 ? done / (done + pending) : undefined;
  return <ProgressBar aria-label="Progress" shape="square" value={pending > 0 ? share : 0} />;
}
