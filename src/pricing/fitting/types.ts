import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import type { Schedule } from '../model/schedule';

export const MODEL_PARAMETERS = ['sigma', 'lambda', 'gamma', 'delta'] as const;
export type ParameterName = (typeof MODEL_PARAMETERS)[number];

export type Quote = Pick<
  Contract,
  'type' | 'style' | 'spot' | 'strike' | 'rate' | 'dividendYield' | 'expiry' | 'schedule'
> & {
  /** Its number among the user's quotes, counting those that were skipped. */
  readonly place: number;
  readonly price: number;
  /** Multiplies the squared price error. A quote of weight 0 is left out. */
  readonly weight: number;
};

export interface CalibrationProblem {
  readonly quotes: readonly Quote[];
  /** With no volatility curve. Each quote is given its own part of it when the fit starts. */
  readonly schedule?: Schedule;
  readonly fixed: Partial<Record<ParameterName, number>>;
  /** How gamma is read, both fixed and fitted. */
  readonly convention: MeanConvention;
}

export interface Calibration extends Readonly<Record<ParameterName, number>> {
  /** The root of the weighted mean of the squared price errors. */
  readonly rmse: number;
  readonly maxError: number;
  /** How many were used. */
  readonly quotes: number;
  /** Whole sentences, for the user. */
  readonly warnings: string[];
}
