/**
 * The engine as a library. Each function takes the arguments of the cell function by name, validates them in the same
 * way, and gives the same number. Input that cannot be priced throws a `Refusal`.
 */
export { boundary, greek, impliedVol, info, price, probability } from './contracts';
export { book, calibrate, estimate, fit } from './tables';
export { Refusal } from '../pricing/refusal';

export type * from './inputs';
export type { Time } from './times';
export type { Estimate } from '../pricing/estimation/types';
export type { BoundaryPoint } from '../pricing/exercise-boundary';
export type { Calibration } from '../pricing/fitting/calibration';
export type { Fit } from '../pricing/fitting/fit-types';
export type { SpotEvent } from '../pricing/probability';
export type { Greek as GreekName } from '../pricing/risk/greek-names';
export type { Valuation } from '../pricing/valuation';
export type { BookAnswer, BookOutput, Shifts } from '../tasks/book/types';
export type { EstimateOptions } from '../tasks/validation/estimate';
