import type { Cut } from '../pricing/lattice/settings';
import type { Valuation } from '../pricing/valuation';
import { count, duration, figure, magnitude } from './format';
import type { Fact } from './ui/facts';

/** A price that took longer than this is not worked through again unless the user asks. */
export const SLOW_MILLISECONDS = 1000;

const levels = ({ upper, lower }: Cut) => `${upper} / ${lower}`;

function fact<Value>(label: string, value: Value | undefined, format: (value: Value) => string, meaning: string) {
  return value === undefined ? [] : [{ label, value: format(value), meaning }];
}

/** The figures of a valuation that apply to its method, each with its meaning. */
export function valuationFacts(valuation: Valuation, milliseconds?: number): Fact[] {
  const { cut, theoremCut, tolerance, truncationBound, nodes, uncutNodes } = valuation;
  const { modelPrice, latticeError, errorEstimate } = valuation;
  const ofUncut = uncutNodes === undefined || uncutNodes === nodes ? '' : ` of ${count(uncutNodes)}`;
  const besideLattice = valuation.steps === undefined ? undefined : modelPrice;
  return [
    fact('k̄ / l̄', cut, levels, 'Jump levels kept above and below the start.'),
    fact('Time', milliseconds, duration, 'To compute this price the first time.'),
    fact('Model price', besideLattice, figure, 'What the formula gives without n.'),
    fact('Lattice error', latticeError, magnitude, 'This price less the model price.'),
    fact('Error estimate', errorEstimate, magnitude, 'How far the model price may itself be off.'),
    fact('k̄ / l̄ by theorem', theoremCut, levels, "The paper's closed forms, capped at the whole lattice."),
    fact('ε', tolerance, magnitude, 'The most that the cut is allowed to change the price.'),
    fact('Truncation bound', truncationBound, magnitude, 'The most that it can have changed it here.'),
    fact('Nodes', nodes, (visited) => count(visited) + ofUncut, ofUncut && 'Visited, of those on the uncut lattice.'),
  ].flat();
}
