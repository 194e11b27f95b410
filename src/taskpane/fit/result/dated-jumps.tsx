import type { Fit } from '../../../pricing/fitting/fit-types';
import { jumpVariance } from '../../../pricing/model/jumps';
import { toMeanLogJump, type MeanConvention } from '../../../pricing/model/mean-convention';
import { show } from '../../../pricing/refusal';
import { percent } from '../../format';
import { Chart } from '../../ui/chart';
import { Table } from '../../ui/table';
import { byExpiry } from './plots';
import { expiryName } from './smiles';

/** The time from one expiry to the next, with its rows of jumps, and the volatilities of those and of its diffusion. */
function stretchesOf({ expiries, schedule }: Fit, convention: MeanConvention) {
  const jumps = schedule.filter(({ kind }) => kind === 'jumps');
  const ends = expiries
    .map((expiry) => ({ ...expiry, rows: jumps.filter(({ when }) => when === expiry.when) }))
    .filter(({ rows }) => rows.length > 0);
  return ends.map((end, index) => {
    const start = ends[index - 1] ?? { T: 0, sigma: 0 };
    const diffusionVariance = (end.sigma ** 2 * end.T - start.sigma ** 2 * start.T) / (end.T - start.T);
    const inAYear = end.rows.map(({ value = 0, gamma = 0, delta = 0 }) => ({
      count: value,
      meanLogJump: toMeanLogJump(convention, gamma, delta),
      jumpVolatility: delta,
    }));
    return { ...end, jumps: Math.sqrt(jumpVariance(inAYear)), diffusion: Math.sqrt(Math.max(diffusionVariance, 0)) };
  });
}

/** A dated fit's jumps. Nothing for a fit with one set. */
export function DatedJumps({ fit, convention }: { fit: Fit; convention: MeanConvention }) {
  const stretches = stretchesOf(fit, convention);
  if (stretches.length === 0) return null;
  const rows = stretches.flatMap((stretch) =>
    stretch.rows.map(({ value = 0, gamma = 0, delta = 0 }, index) => [
      index === 0 ? expiryName(stretch) : '',
      show(value, 3),
      percent(gamma),
      percent(delta),
    ]),
  );
  const series = [
    { label: 'Diffusion', values: stretches.map(({ diffusion }) => diffusion) },
    { label: 'Jumps', values: stretches.map(({ jumps }) => jumps) },
  ];
  return (
    <section>
      <h2>Jumps by date</h2>
      {stretches.length > 1 && (
        <Chart
          plot={{ ...byExpiry(stretches), series, percent: true }}
          description="The volatility that each supplies from one expiry to the next. Their squares add up. Over a weekend both may dip."
        />
      )}
      <details open={stretches.length === 1 || undefined}>
        <summary>Each kind of jump</summary>
        <Table label="Jumps by date" headings={['Until', 'lambda', 'gamma', 'delta']} rows={rows} />
      </details>
    </section>
  );
}
