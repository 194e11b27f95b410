import type { Contract } from '../../../model/contract';
import type { Schedule } from '../../../model/schedule';
import { withSchedule } from '../../../model/schedule-contract';
import type { FitProblem } from '../../fit-types';
import type { Dynamics } from '../../search/parameters';
import { typeOf, type Expiry, type ListedOption } from '../quotes/expiries';
import type { Carry } from '../forwards/forwards';
import type { SurfaceFit } from '../shared/jump-search';
import { fittedSchedule, termStructure, type TermStructure } from './term-structure';

/** A fit, in the terms that the engines price with. */
export class FittedModel {
  readonly dynamics: Dynamics;
  readonly term: TermStructure;
  readonly schedule: Schedule;

  constructor(
    readonly problem: FitProblem,
    readonly carry: Carry,
    readonly fit: SurfaceFit,
    /** Whether the quotes' adjustments had stopped moving. */
    readonly settled: boolean,
  ) {
    const { space, smiles, variances } = fit.surface;
    this.dynamics = space.dynamics(fit.point);
    this.term = termStructure(
      problem,
      smiles.map(({ expiry }) => expiry),
      variances,
      this.dynamics.volatility,
    );
    this.schedule = fittedSchedule(problem, carry, this.term);
  }

  /** The contract that JDPRICE makes of the option and the fitted schedule. */
  contract(expiry: Expiry, option: ListedOption): Contract {
    const { style, rate } = this.problem;
    const terms = {
      type: typeOf(expiry, option),
      style,
      spot: this.carry.spot,
      strike: option.strike,
      expiry: expiry.time,
    };
    return withSchedule({ ...terms, ...this.dynamics, rate, dividendYield: 0, volatility: 0 }, this.schedule);
  }
}
