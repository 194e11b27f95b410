/** The table that JDESTIMATE spills. Workbooks look rows up by label and by position, so both are permanent. */
import type { Estimate, EstimatedFigure } from '../pricing/estimation/types';
import type { Grid } from './cells';

export function estimateTable(estimate: Estimate): Grid {
  const withError = (label: string, name: EstimatedFigure) => [
    label,
    estimate[name],
    estimate.standardErrors[name] ?? '',
  ];
  return [
    withError('sigma', 'sigma'),
    withError('lambda', 'lambda'),
    withError('gamma', 'gamma'),
    withError('delta', 'delta'),
    withError('Expected return', 'expectedReturn'),
    withError('Total volatility', 'totalVolatility'),
    ['Log-likelihood', estimate.logLikelihood, ''],
    ['Log-likelihood without jumps', estimate.logLikelihoodWithoutJumps, ''],
    ['Returns', estimate.returns, ''],
    ['Warnings', estimate.warnings.join(' '), ''],
  ];
}
