import { arbitrageBounds, intrinsicValue, type Contract } from '../model/contract';
import { Refusal, show } from '../refusal';
import type { Valuation } from '../valuation';
import type { Work } from '../work';
import { comparedMethod } from './compared';
import { hilliardSchwartz } from './hilliard-schwartz';
import type { LatticeResult } from './lattice';
import type { LatticeSettings } from './settings';

/** A lattice whose forward price is out by more than this share has failed, and gets no further allowance. */
const FORWARD_ALLOWANCE = 0.02;
/** The share of the exercise value that is the unit put's rounding. */
const ROUNDING = 1e-14;
/** As a share of the strike. A smaller price is only what is left of `LEAST_VALUE`. */
const LEAST_PRICE = 1e-100;

/**
 * Refuses a price outside the no-arbitrage bounds by more than the discretisation explains: the cut, an error of
 * K/100 over n for the steps, and, for the bounds that rest on the forward price, the lattice's error in that.
 */
function checkBounds(contract: Contract, { valuation, logForwardGrowth }: LatticeResult, steps: number): void {
  const { spot, strike, rate, dividendYield, expiry } = contract;
  const { price, truncationBound = 0 } = valuation;
  const { lower, upper } = arbitrageBounds(contract);
  const forwardError = Math.abs(Math.expm1(logForwardGrowth - (rate - dividendYield) * expiry));
  const forwardSlack = spot * Math.exp(-dividendYield * expiry) * Math.min(forwardError || 0, FORWARD_ALLOWANCE);
  const slack = strike / 100 / steps + Math.min(truncationBound, upper);
  if (price >= Math.max(lower - forwardSlack, 0) - slack && price <= upper + forwardSlack + slack) return;

  const result = Number.isFinite(price) ? `gives ${show(price, 6)}` : 'overflows';
  const negative = valuation.warnings.length > 0 ? ` ${valuation.warnings[0]}` : ' More steps may help.';
  throw new Refusal(
    `With n = ${steps} the lattice ${result}, outside the no-arbitrage bounds ${show(lower, 6)} to ` +
      `${show(upper, 6)}. Leave n out for the model price.${negative}`,
  );
}

/** The price by the method that `settings` names. `smoothing` is for Greeks: see `kinkCorrection`. */
export function* latticePrice(contract: Contract, settings: LatticeSettings, smoothing = 0): Work<Valuation> {
  if (contract.expiry === 0) return { price: intrinsicValue(contract), method: 'intrinsic', warnings: [] };
  const { method } = settings;
  const result =
    method === 'hs' || method === 'hscut'
      ? yield* hilliardSchwartz(contract, settings, smoothing)
      : yield* comparedMethod(method, contract, settings, smoothing);
  checkBounds(contract, result, settings.steps);
  const { valuation } = result;
  // The unit put's rounding must not show as a price just under the exercise value, nor its floor as a tiny price.
  const floor = contract.style === 'american' ? intrinsicValue(contract) : 0;
  return valuation.price > floor + ROUNDING * floor + LEAST_PRICE * contract.strike
    ? valuation
    : { ...valuation, price: floor };
}
