import { checkOperations } from '../limits';
import type { Contract } from '../model/contract';
import { show } from '../refusal';
import type { Valuation } from '../valuation';
import type { Work } from '../work';
import { americanNodes, americanRollback, operationsPerNode } from './american-rollback';
import { europeanNodes, europeanSum } from './european-sum';
import {
  brownianGrowth,
  buildLattice,
  farthestLevel,
  jumpGrowth,
  reachOf,
  walkOf,
  weightWarnings,
  type Lattice,
  type LatticeResult,
} from './lattice';
import { numericCut } from './cut/numeric-cut';
import { ALL_SPOTS, spotRange } from './cut/spot-range';
import { toleranceOf, type Cut, type LatticeSettings } from './settings';
import { theoremCut } from './cut/theorem-cut';
import { brownianBand, jumpCutBound } from './cut/truncation-bound';
import { mirrorCut, mirrorLattice, unitPut } from './unit-put';

/** The share of ε for each of a rollback's two further cuts: of Brownian nodes, and of spots far out of the money. */
const SIDE_SHARE = 0.005;

const wholeLattice = (lattice: Lattice): Cut => ({ upper: farthestLevel(lattice), lower: farthestLevel(lattice) });

/** The levels that the settings ask for: those set by hand, and the rule's for the rest. */
export function* requestedCut(contract: Contract, lattice: Lattice, settings: LatticeSettings): Work<Cut> {
  const whole = farthestLevel(lattice);
  if (settings.method !== 'hscut' || whole === 0) return wholeLattice(lattice);
  let { upper, lower } = settings.handCut;
  if (upper === undefined || lower === undefined) {
    const tolerance = toleranceOf(settings, contract.strike);
    const byRule =
      settings.cutRule === 'theorem'
        ? theoremCut(contract, lattice, tolerance)
        : yield* numericCut(contract, lattice, tolerance);
    upper ??= byRule.upper;
    lower ??= byRule.lower;
  }
  return { upper: Math.min(upper, whole), lower: Math.min(lower, whole) };
}

/** Wider by an eighth, so that a cut that is far too narrow takes few tries. */
function widened({ upper, lower }: Cut, whole: number): Cut {
  const wider = (level: number) => Math.min(level + 1 + (level >> 3), whole);
  return { upper: wider(upper), lower: wider(lower) };
}

/** The price on the lattice of Hilliard and Schwartz, whole (`hs`) or truncated (`hscut`). */
export function* hilliardSchwartz(
  contract: Contract,
  settings: LatticeSettings,
  smoothing: number,
): Work<LatticeResult> {
  const lattice = buildLattice(contract, settings);
  const put = unitPut(contract, smoothing);
  const putLattice = contract.type === 'put' ? lattice : mirrorLattice(lattice);
  const forPut = (cut: Cut) => (contract.type === 'put' ? cut : mirrorCut(cut));

  const truncated = settings.method === 'hscut';
  const tolerance = truncated ? toleranceOf(settings, contract.strike) : 0;
  const byHand = settings.handCut.upper !== undefined || settings.handCut.lower !== undefined;
  const cutByRule = truncated && !byHand;
  const sideBudget = put.american ? SIDE_SHARE * tolerance : 0;
  const band = brownianBand(putLattice, sideBudget / put.scale);
  const sideBound = (band.binds ? sideBudget : 0) + (cutByRule ? sideBudget : 0);

  // The paper proves its rules for less than they are used for here, so the cut is widened until the bound holds.
  let cut = yield* requestedCut(contract, lattice, settings);
  let nodesWithin: number;
  let truncationBound: number;
  for (; ; cut = widened(cut, farthestLevel(lattice))) {
    nodesWithin = put.american ? americanNodes(lattice, cut, band) : europeanNodes(lattice, cut);
    checkOperations(nodesWithin * operationsPerNode(lattice), lattice.steps);
    truncationBound = sideBound + put.scale * (yield* jumpCutBound(putLattice, forPut(cut), put.american));
    if (byHand || truncationBound <= tolerance) break;
  }

  // Levels set by hand give the paper's own values, V^{TT} and V_A^b, so that the effect of a cut can be studied.
  const { value, nodes } = put.american
    ? yield* americanRollback(putLattice, put, {
        cut: forPut(cut),
        band,
        spots: cutByRule ? spotRange(walkOf(putLattice), put.logSpot, sideBudget / put.scale) : ALL_SPOTS,
        exerciseOutside: cutByRule && contract.type === 'call',
      })
    : { value: yield* europeanSum(putLattice, put, forPut(cut), cutByRule), nodes: nodesWithin };

  const warnings = weightWarnings(lattice);
  if (truncationBound > tolerance) {
    warnings.push(
      `The cut set by hand can move the price by up to ${show(truncationBound, 3)}, more than eps ` +
        `(${show(tolerance, 3)}). Raise kbar and lbar, or leave them out.`,
    );
  }
  const whole = wholeLattice(lattice);
  const jumps = reachOf(lattice) > 0;
  const valuation: Valuation = {
    price: put.scale * value,
    method: settings.method,
    steps: lattice.steps,
    cut,
    theoremCut: truncated ? (jumps ? theoremCut(contract, lattice, tolerance) : whole) : undefined,
    tolerance: truncated ? tolerance : undefined,
    truncationBound,
    jumpSpacing: jumps ? lattice.jumpSpacing : undefined,
    upProbability: lattice.upProbability,
    nodes,
    uncutNodes: put.american ? americanNodes(lattice, whole, brownianBand(lattice, 0)) : europeanNodes(lattice, whole),
    warnings,
  };
  return { valuation, logForwardGrowth: lattice.steps * Math.log(brownianGrowth(lattice) * jumpGrowth(lattice)) };
}
