import { cellOf } from '../mesh/nodes';
import { richardson, type Profile } from './profile';

/** Estimates of a profile's error, from how far it moved from the profile before. */
export interface ErrorEnvelope {
  readonly nodes: Float64Array;
  /** At each node, in units of the put's strike. */
  readonly perStrike: Float64Array;
  /** At each node, in units of the put's spot, which is a call's strike. */
  readonly perSpot: Float64Array;
  /** The most of `perStrike`. */
  readonly largest: number;
}

/** The share of a node's estimate that passes to the next, since a difference can be 0 by chance where it changes sign. */
const NEIGHBOUR_SHARE = 0.8;
/** The share of the change in the finest level itself that is added, for errors that extrapolation does not reduce. */
const UNEXTRAPOLATED_SHARE = 0.05;
/** Keeps an error per unit of a tiny spot finite. */
const GREATEST_EXPONENT = 600;

function spreadToNeighbours(errors: Float64Array): void {
  for (let i = 1; i < errors.length; i++) errors[i] = Math.max(errors[i], NEIGHBOUR_SHARE * errors[i - 1]);
  for (let i = errors.length - 2; i >= 0; i--) errors[i] = Math.max(errors[i], NEIGHBOUR_SHARE * errors[i + 1]);
}

export function errorEnvelope(before: Profile, profile: Profile): ErrorEnvelope {
  const { nodes, premium } = before.coarse;
  const perStrike = new Float64Array(nodes.length);
  const perSpot = new Float64Array(nodes.length);
  let largest = 0;
  for (let i = 0; i < nodes.length; i++) {
    const second = profile.coarse.premium[2 * i];
    const third = profile.fine.premium[4 * i];
    const change = Math.abs(richardson(second, third) - richardson(premium[i], second));
    perStrike[i] = change + UNEXTRAPOLATED_SHARE * Math.abs(third - second);
    perSpot[i] = perStrike[i] * Math.exp(-Math.max(nodes[i], -GREATEST_EXPONENT));
    largest = Math.max(largest, perStrike[i]);
  }
  spreadToNeighbours(perStrike);
  spreadToNeighbours(perSpot);
  return { nodes, perStrike, perSpot, largest };
}

/** One of the envelope's two series, at x. */
export function errorAt({ nodes }: ErrorEnvelope, errors: Float64Array, x: number): number {
  const cell = cellOf(nodes, x);
  const share = Math.min(Math.max((x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]), 0), 1);
  return errors[cell] + share * (errors[cell + 1] - errors[cell]);
}
