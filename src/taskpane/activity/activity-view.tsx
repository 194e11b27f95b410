import { Button } from '@fluentui/react-components';
import type { ActivitySnapshot } from '../../runtime/activity';
import { count } from '../format';
import { useHost } from '../host';
import { ActionButton } from '../ui/action-button';
import { Facts } from '../ui/facts';
import { LatticeFlags } from './lattice-flags';
import { useActivity } from './progress';
import { RecentCalculations } from './recent-calculations';
import type { LatticeFlag } from './use-lattice-flags';

const KERNELS = { simd: 'WebAssembly SIMD', plain: 'Plain JavaScript' };

function runtimeFacts({ computed, cacheHits, cacheBytes, throughput, workers, kernels }: ActivitySnapshot) {
  return [
    { label: 'Computed', value: count(computed) },
    { label: 'Cache hits', value: count(cacheHits) },
    { label: 'Cache size', value: `${count(cacheBytes / 1000)} kB` },
    { label: 'Throughput', value: `${count(throughput)} a second` },
    workers > 0
      ? { label: 'Workers', value: count(workers) }
      : { label: 'Workers', value: 'none', meaning: "Prices run in slices on the page's own thread." },
    { label: 'Kernels', value: kernels ? KERNELS[kernels] : 'not used yet' },
  ];
}

export function ActivityView({ flags }: { flags: readonly LatticeFlag[] }) {
  const { addIn, workbook } = useHost();
  const snapshot = useActivity();
  const { pending, done, recent } = snapshot;

  function clearAndRecalculate() {
    addIn.clear();
    return workbook.recalculateAll();
  }

  return (
    <>
      <section aria-label="Status">
        <div className="spread">
          <h2>{pending > 0 ? `${count(pending)} pending, ${count(done)} done` : 'Nothing pending'}</h2>
          <Button disabledFocusable={pending === 0} onClick={() => addIn.stop()}>
            Stop
          </Button>
        </div>
        <Facts facts={runtimeFacts(snapshot)} />
        <ActionButton action={clearAndRecalculate}>Clear and recalculate</ActionButton>
      </section>
      <LatticeFlags flags={flags} />
      <RecentCalculations recent={recent} idle={pending === 0} />
    </>
  );
}
