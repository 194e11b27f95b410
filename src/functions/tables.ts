/** The labelled tables that functions spill. Workbooks look rows up by label and by position, so both are permanent. */
import type { BoundaryPoint } from '../pricing/exercise-boundary';
import type { Calibration } from '../pricing/fitting/calibration';
import type { Valuation } from '../pricing/valuation';
import type { Grid } from './cells';

const labelled = (rows: [string, number | string | undefined][]): Grid =>
  rows.map(([label, value]) => [label, value ?? '']);

export function infoTable(valuation: Valuation): Grid {
  return labelled([
    ['Price', valuation.price],
    ['Method', valuation.method],
    ['Steps', valuation.steps],
    ['kbar', valuation.cut?.upper],
    ['lbar', valuation.cut?.lower],
    ['kbar (theorem)', valuation.theoremCut?.upper],
    ['lbar (theorem)', valuation.theoremCut?.lower],
    ['Epsilon', valuation.tolerance],
    ['Truncation bound', valuation.truncationBound],
    ['h', valuation.jumpSpacing],
    ['p', valuation.upProbability],
    ['Nodes', valuation.nodes],
    ['Uncut nodes', valuation.uncutNodes],
    ['Model price', valuation.modelPrice],
    ['Lattice error', valuation.latticeError],
    ['Error estimate', valuation.errorEstimate],
    ['Warnings', valuation.warnings.join(' ')],
    ['Milliseconds', Number(valuation.milliseconds?.toFixed(3) ?? 0)],
  ]);
}

export function calibrationTable(calibration: Calibration): Grid {
  return labelled([
    ['sigma', calibration.sigma],
    ['lambda', calibration.lambda],
    ['gamma', calibration.gamma],
    ['delta', calibration.delta],
    ['RMSE', calibration.rmse],
    ['Max error', calibration.maxError],
    ['Quotes', calibration.quotes],
    ['Warnings', calibration.warnings.join(' ')],
  ]);
}

export function boundaryTable(points: readonly BoundaryPoint[]): Grid {
  const columns = points.some(({ second }) => second !== null) ? 3 : 2;
  return points.map(({ timeToExpiry, critical, second }) =>
    [timeToExpiry, critical ?? '', second ?? ''].slice(0, columns),
  );
}
