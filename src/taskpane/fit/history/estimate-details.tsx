import type { ReactNode } from 'react';
import type { Estimate, EstimatedFigure, HistogramBin } from '../../../pricing/estimation/types';
import { show } from '../../../pricing/refusal';
import type { Task } from '../../../tasks/task';
import { showPastDate } from '../../../tasks/validation/history';
import { count, percent } from '../../format';
import { Chart } from '../../ui/chart';
import type { Plot } from '../../ui/chart-options';
import { Warnings } from '../../ui/notice';
import { Table } from '../../ui/table';
import { Unanswered } from '../../ui/unanswered';
import { useOutcomes } from '../../ui/use-outcomes';

const FIGURES: readonly (readonly [EstimatedFigure, label: string, shown: (value: number) => string])[] = [
  ['sigma', 'sigma (diffusion)', percent],
  ['lambda', 'lambda (jumps a year)', (value) => show(value, 3)],
  ['gamma', 'gamma (mean jump)', (value) => percent(value, 2)],
  ['delta', 'delta (jump volatility)', (value) => percent(value, 2)],
  ['expectedReturn', 'Expected return', percent],
  ['totalVolatility', 'Total volatility', percent],
];

/** A curve is drawn down to this share of the density of a bin that holds one return. */
const LEAST_DRAWN = 0.03;
const MOST_LISTED = 10;

function figureRows(estimate: Estimate, { fixed }: Task<'estimate'>): string[][] {
  return FIGURES.map(([name, label, shown]) => {
    const error = estimate.standardErrors[name];
    return [label, shown(estimate[name]), error === undefined ? (name in fixed ? 'held' : '') : shown(error)];
  });
}

function histogramPlot({ histogram }: Estimate): Plot {
  const least = LEAST_DRAWN * Math.min(...histogram.map(({ observed }) => observed || Infinity));
  const logarithms = (of: keyof HistogramBin) => histogram.map((bin) => (bin[of] > least ? Math.log10(bin[of]) : null));
  return {
    xTitle: 'log return',
    xUnit: 'percent',
    x: histogram.map(({ logReturn }) => logReturn),
    series: [
      { label: 'With jumps', values: logarithms('fitted') },
      { label: 'Normal', values: logarithms('normal'), dashed: true },
      { label: 'History', values: logarithms('observed'), scattered: true },
    ],
    powersOfTen: true,
  };
}

function LikelyJumps({ estimate: { logReturns, jumpChances, dates } }: { estimate: Estimate }) {
  const likely = [...jumpChances.keys()].filter((i) => jumpChances[i] > 0.5);
  if (likely.length === 0) return null;
  // Far enough out, every chance rounds to 1.
  likely.sort((i, j) => jumpChances[j] - jumpChances[i] || Math.abs(logReturns[j]) - Math.abs(logReturns[i]));
  const rowOf = (i: number) => [
    dates ? showPastDate(dates[i]) : count(i + 1),
    percent(Math.expm1(logReturns[i])),
    jumpChances[i] > 0.999 ? 'over 99.9%' : percent(jumpChances[i]),
  ];
  return (
    <section>
      <h3>The likeliest jumps</h3>
      <Table
        label="The likeliest jumps"
        headings={[dates ? 'Date' : 'Return number', 'Move', 'Chance of a jump']}
        rows={likely.slice(0, MOST_LISTED).map(rowOf)}
      />
      {likely.length > MOST_LISTED && (
        <p className="quiet">{count(likely.length)} returns are likelier than not to hold a jump.</p>
      )}
    </section>
  );
}

/** An estimate with its standard errors, its histogram and its jumps. `actions` stand under the figures. */
export function EstimateDetails(props: { task: Task<'estimate'>; actions?: (estimate: Estimate) => ReactNode }) {
  const { task, actions } = props;
  const [outcome] = useOutcomes<'estimate'>([task]);
  if (outcome?.status !== 'done') return <Unanswered outcome={outcome} />;
  const estimate = outcome.answer;
  const gain = estimate.logLikelihood - estimate.logLikelihoodWithoutJumps;
  return (
    <>
      <section>
        <h3>Estimate from {count(estimate.returns)} returns</h3>
        <Warnings warnings={estimate.warnings} />
        <Table label="The estimate" headings={['Figure', 'Value', 'Std. error']} rows={figureRows(estimate, task)} />
        <p className="quiet">
          These are historical parameters, not the ones that option prices imply. Those usually give crashes more
          weight.
        </p>
        {actions?.(estimate)}
      </section>
      <section>
        <h3>The returns against the model</h3>
        <Chart
          plot={histogramPlot(estimate)}
          description={`The density of the returns, on a log scale. Jumps add ${gain.toFixed(1)} to the log-likelihood.`}
        />
      </section>
      <LikelyJumps estimate={estimate} />
    </>
  );
}
