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
const SPILL = 0.8;
/** The share of the change in the finest level itself that is added, for errors that extrapolation does not reduce. */
const UNEXTRAPOLATED = 0.05;

function spill(errors: Float64Array): Float64Array {
  for (let i = 1; i < errors.length; i++) errors[i] = Math.max(errors[i], SPILL * errors[i - 1]);
  for (let i = errors.length - 2; i >= 0; i--) errors[i] = Math.max(errors[i], SPILL * errors[i + 1]);
  return errors;
}

export function errorEnvelope(before: Profile, profile: Profile): ErrorEnvelope {
  const { nodes, premium } = before.coarse;
  const changes = premium.map((first, i) => {
    const second = profile.coarse.premium[2 * i];
    const third = profile.fine.premium[4 * i];
    return Math.abs(richardson(second, third) - richardson(first, second)) + UNEXTRAPOLATED * Math.abs(third - second);
  });
  const perSpot = spill(changes.map((change, i) => change * Math.exp(-Math.max(nodes[i], -600))));
  const perStrike = spill(changes);
  return { nodes, perStrike, perSpot, largest: perStrike.reduce((most, error) => Math.max(most, error), 0) };
}

/** One of the envelope's two series, at x. */
export function errorAt({ nodes }: ErrorEnvelope, errors: Float64Array, x: number): number {
  const cell = cellOf(nodes, x);
  const share = Math.min(Math.max((x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]), 0), 1);
  return errors[cell] + share * (errors[cell + 1] - errors[cell]);
}
