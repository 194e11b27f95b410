import { count } from '../format';
import { Notice } from '../ui/notice';
import type { LatticeFlag } from './use-lattice-flags';

const SHOWN = 3;

function placeOf({ calculation: { address, rows, columns }, worst, count: errors }: LatticeFlag): string {
  const place =
    rows * columns > 1 ? `${address}, row ${worst.row + 1} and column ${worst.column + 1} of its spill` : address;
  return errors > 1 ? `${place}, the worst of ${count(errors)}` : place;
}

export function LatticeFlags({ flags }: { flags: readonly LatticeFlag[] }) {
  if (flags.length === 0) return null;
  return (
    <section aria-label="Lattice errors">
      <h2>Lattice errors in recent formulas</h2>
      {flags.slice(0, SHOWN).map((flag) => (
        <Notice key={flag.calculation.id} intent="warning">
          {placeOf(flag)}. {flag.worst.message}
        </Notice>
      ))}
      <p className="quiet">
        {flags.length > SHOWN && `And ${count(flags.length - SHOWN)} more. `}Check lists those of the whole workbook.
      </p>
    </section>
  );
}
