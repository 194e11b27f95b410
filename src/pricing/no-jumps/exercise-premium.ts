import { normalDensity, normalDistribution } from '../model/normal';
import { largestCarry, type PutMarket } from './put-market';
import { boundaryAtExpiry, depthAt, solveSquaredDepths } from './boundary-depths';
import type { Scheme } from './schemes';

/** The numbers kept for each point of the premium's rule, by their places in its row. */
const [CASH, ASSET, OFFSET, DEVIATION, LOG_BOUNDARY, ROW] = [0, 1, 2, 3, 4, 5];
/** In standard deviations. Nearer to the boundary than this, the rule no longer resolves the slopes. */
const NEAREST = 1e-5;
/** Twice the largest error that either scheme has shown in the markets that it serves. */
const GREATEST_ERROR = 2e-7;
/** A time at which the boundary is this many standard deviations away adds less than 1e-16 of the carry. */
const NEGLIGIBLE_DEVIATIONS = 8.4;

/**
 * What the right to exercise early adds to the put with strike 1, as a function of its log spot x. It is the carry
 * r − q·S that is earned while the spot is below the boundary, discounted and summed over the option's life.
 */
export class ExercisePremium {
  /** The put is exercised at or below this x. */
  readonly boundary: number;
  /** An estimate of the premium's largest error. */
  readonly error: number;
  private readonly rows: number[] = [];
  /** Within a millionth or so of 1. It makes the price meet the payoff exactly on the boundary. */
  private readonly scale: number = 1;

  /** Null if the boundary cannot be found. */
  static solve(market: PutMarket, scheme: Scheme): ExercisePremium | null {
    const squares = solveSquaredDepths(market, scheme);
    const premium = squares && new ExercisePremium(market, scheme, squares);
    return premium && Number.isFinite(premium.error + premium.scale) ? premium : null;
  }

  private constructor(
    private readonly market: PutMarket,
    { premium: rule, relativeError }: Scheme,
    squares: Float64Array,
  ) {
    const { rate, dividendYield, volatility } = market;
    const start = boundaryAtExpiry(market);
    const drift = rate - dividendYield - volatility ** 2 / 2;
    for (let point = 0; point < rule.weights.length; point++) {
      const time = rule.rootTimes[point] ** 2;
      const logBoundary = start - depthAt(rule, point, squares);
      const cash = rule.weights[point] * Math.exp(-rate * time);
      const asset = dividendYield === 0 ? 0 : rule.weights[point] * Math.exp(-dividendYield * time);
      this.rows.push(cash, asset, drift * time - logBoundary, volatility * rule.rootTimes[point], logBoundary);
    }
    this.boundary = start - Math.sqrt(squares[squares.length - 1]);

    // The boundary came from the slope alone, so how well the value matches the payoff there is a check on it.
    const spot = Math.exp(this.boundary);
    const d2 = (this.boundary + drift) / volatility;
    const call =
      spot * Math.exp(-dividendYield) * normalDistribution(d2 + volatility) - Math.exp(-rate) * normalDistribution(d2);
    const matching = spot * Math.expm1(-dividendYield) - Math.expm1(-rate) - call;
    const summed = this.at(this.boundary);
    this.scale = matching / summed;
    this.error =
      Math.min(relativeError * largestCarry(market) * (1 + volatility), GREATEST_ERROR) + Math.abs(matching - summed);
  }

  at(x: number): number {
    const { rows } = this;
    const { rate, dividendYield } = this.market;
    let cash = 0;
    let asset = 0;
    for (let row = 0; row < rows.length; row += ROW) {
      const d2 = (x + rows[row + OFFSET]) / rows[row + DEVIATION];
      if (d2 > NEGLIGIBLE_DEVIATIONS) continue;
      cash += rows[row + CASH] * normalDistribution(-d2);
      if (dividendYield !== 0) asset += rows[row + ASSET] * normalDistribution(-d2 - rows[row + DEVIATION]);
    }
    return this.scale * (rate * cash - (asset === 0 ? 0 : dividendYield * Math.exp(x) * asset));
  }

  /** S·∂/∂S and S²·∂²/∂S², above the boundary. */
  slopesAt(x: number): { slope: number; curvature: number } {
    const { rows } = this;
    const { rate, dividendYield, volatility } = this.market;
    x = Math.max(x, this.boundary + NEAREST * volatility);
    let slope = 0;
    let curvature = 0;
    for (let row = 0; row < rows.length; row += ROW) {
      const deviation = rows[row + DEVIATION];
      const d2 = (x + rows[row + OFFSET]) / deviation;
      if (d2 > NEGLIGIBLE_DEVIATIONS) continue;
      const density = (rows[row + CASH] * normalDensity(d2)) / deviation;
      const forgone = dividendYield * Math.exp(rows[row + LOG_BOUNDARY]);
      const asset = rows[row + ASSET] * Math.exp(x) * normalDistribution(-d2 - deviation);
      slope -= (rate - forgone) * density + dividendYield * asset;
      curvature += ((rate - forgone) * (d2 / deviation + 1) + forgone) * density;
    }
    return { slope: this.scale * slope, curvature: this.scale * curvature };
  }
}
