import { modelPrice, modelPrices } from '../model-price';
import { forEachOption } from '../each-option';
import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { orRefusal, Refusal } from '../refusal';
import type { Work } from '../work';
import { americanGreek, americanGreeks } from './american/greeks';
import { europeanGreekSeries } from '../european/greeks';
import type { GreekName } from './greek-names';
import { scheduledGreek } from './schedule/greeks';

/** A few milliseconds' work. */
const GREEKS_PER_PAUSE = 1024;

const needsSolve = ({ style, expiry }: Contract): boolean => style === 'american' && expiry > 0;

/** The Greek by spot and strike, for a European option or one that is expiring. */
function seriesGreek(name: GreekName, contract: Contract, convention: MeanConvention) {
  const european = europeanGreekSeries(name, contract, convention);
  if (name !== 'theta' || contract.style !== 'american') return european;
  // In the last instant, an American option that would lose by waiting is exercised.
  return (spot: number, strike: number) => Math.min(european(spot, strike), 0);
}

/** A Greek of the model's own price. `convention` says how the `gamma` argument is read, for jumpmean and jumpvol. */
export function* modelGreek(name: GreekName, contract: Contract, convention: MeanConvention): Work<number> {
  if (name === 'price') return (yield* modelPrice(contract)).price;
  if (contract.schedule) return yield* scheduledGreek(name, contract, convention)(contract);
  if (needsSolve(contract)) return yield* americanGreek(name, contract, convention);
  return seriesGreek(name, contract, convention)(contract.spot, contract.strike);
}

/** A Greek of `contract` at each pair of a spot and a strike. Each is exactly what `modelGreek` gives alone. */
export function* modelGreeks(
  name: GreekName,
  contract: Contract,
  convention: MeanConvention,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  if (name === 'price') return yield* modelPrices(contract, spots, strikes);
  if (contract.schedule)
    return yield* forEachOption(contract, spots, strikes, scheduledGreek(name, contract, convention));
  if (needsSolve(contract)) {
    const greeks = yield* orRefusal(americanGreeks(name, contract, convention, spots, strikes));
    return greeks instanceof Refusal ? Array.from(spots, () => greeks) : greeks;
  }
  const greekAt = seriesGreek(name, contract, convention);
  const greeks: (number | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    try {
      greeks.push(greekAt(spots[i], strikes[i]));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      greeks.push(error);
    }
    if (greeks.length % GREEKS_PER_PAUSE === 0) yield;
  }
  return greeks;
}
