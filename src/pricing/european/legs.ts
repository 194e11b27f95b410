import type { Contract } from '../model/contract';
import { discountFactor, totalYield } from '../model/curves';
import { assetTailOf, densityOf, distributionOf, tailOf } from './distribution/distribution';
import { movesOf, type Move } from './distribution/move';
import { atomAt, type Normal } from './distribution/series';
import type { Split } from './distribution/split';

/** All that a European price depends on, but for the spot and the strike. Its schedule has no cash dividend. */
export type EuropeanTerms = Omit<Contract, 'spot' | 'strike' | 'style'>;

/** A figure of one market, for any spot and strike. */
export type Figure = (spot: number, strike: number) => number;

/** ln(S/K), even where S/K overflows. */
export function logMoneyness(spot: number, strike: number): number {
  const ratio = spot / strike;
  return ratio > 0 && ratio < Infinity ? Math.log(ratio) : Math.log(spot) - Math.log(strike);
}

/** ln(S_T/S). */
export function moveToExpiry(terms: EuropeanTerms): Move {
  const moves = movesOf(terms);
  if (moves.length > 1) throw new Error('An option with a cash dividend has no closed form.');
  return moves[0].move;
}

/** Today's value of the asset at expiry, for each 1 of spot. */
function assetDiscount(terms: EuropeanTerms): number {
  let kept = Math.exp(-totalYield(terms, terms.expiry));
  for (const { time, dividendShare } of terms.schedule?.events ?? [])
    if (time <= terms.expiry) kept *= 1 - dividendShare;
  return kept;
}

/** The figures that the price and every Greek are made of. Each is prepared only when it is asked for. */
export class Legs {
  private readonly distribution;

  /** `extraJump` is added to every path, with the drift left as it is. Its weights need not sum to 1. */
  constructor(
    private readonly terms: EuropeanTerms,
    private readonly split: Split,
    private readonly extraJump?: readonly Normal[],
  ) {
    this.distribution = distributionOf(split, extraJump);
  }

  private get side() {
    return this.terms.type === 'call' ? 'above' : 'below';
  }

  private get sign() {
    return this.terms.type === 'call' ? 1 : -1;
  }

  /** The price is the asset's leg less the strike's. For Black and Scholes's call this is S·e^(−qT)·N(d₁). */
  asset(): Figure {
    const tail = assetTailOf(this.split, this.distribution, this.side, this.extraJump);
    const discount = this.sign * assetDiscount(this.terms);
    return (spot, strike) => spot * (discount * tail(-logMoneyness(spot, strike)));
  }

  /** For Black and Scholes's call, K·e^(−rT)·N(d₂). */
  cash(): Figure {
    return this.atStrike(tailOf(this.distribution, this.side), this.sign);
  }

  /** S² times gamma, which is K·e^(−rT) times the density of ln S_T at the strike. */
  curvature(): Figure {
    return this.atStrike(densityOf(this.distribution));
  }

  /** K·e^(−rT) times the probability of ending exactly at the strike. */
  kink(): Figure {
    return this.atStrike((point) => atomAt(this.distribution.normals, point));
  }

  private atStrike(curve: (point: number) => number, sign = 1): Figure {
    const discount = sign * discountFactor(this.terms, this.terms.expiry);
    return (spot, strike) => strike * (discount * curve(-logMoneyness(spot, strike)));
  }
}
