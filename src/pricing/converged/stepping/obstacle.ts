import type { Workspace } from '../../kernels/workspace';
import { subtractCalls, type Strip } from './european-call';
import { largestCarry, type PutMarket } from '../put-market';

/** The share of the premium's own size that the series may drop. */
const TOLERANCE = 2e-7;
/** The premium's size is about the carry, but counts as no more than this, so that the error stays below 2e-8. */
const GREATEST_SIZE = 0.1;

/**
 * Writes what exercising gains over keeping the European put, `time` before expiry: 1 − S less its price. By parity
 * that is the carry less the European call, a form that keeps its relative accuracy deep in the money.
 */
export function writeObstacle(workspace: Workspace, strip: Strip, market: PutMarket, time: number): void {
  const { spots, values, count, offset } = strip;
  const interest = -Math.expm1(-market.rate * time);
  const dividends = -Math.expm1(-market.dividendYield * time) * Math.exp(offset);
  workspace.kernels.combine(values, count, -dividends, spots, 0, spots, interest);
  subtractCalls(workspace, strip, market, time, TOLERANCE * Math.min(largestCarry(market), GREATEST_SIZE));
}
