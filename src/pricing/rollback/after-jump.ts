import { withWorkspace } from '../kernels/workspace';
import type { Jumps } from '../model/jumps';
import type { Work } from '../work';
import { Memory, memoryNeeded, transformSize } from './memory';
import type { Profile } from './profile';

const averaged = new WeakMap<Profile, Profile>();

/** The expected value just after one jump. `jumps` are those that the profile was solved in. */
export function* afterJump(profile: Profile, jumps: readonly Jumps[]): Work<Profile> {
  const known = averaged.get(profile);
  if (known) return known;
  const nodes = profile.spots.length;
  // Today's grid need not be as wide as a jump, so it is given as much room again.
  const grid = { size: transformSize(2 * nodes), spacing: profile.spacing };
  const values = yield* withWorkspace(memoryNeeded(grid.size), function* (workspace) {
    const memory = new Memory(workspace, grid.size);
    const jump = memory.jump(jumps, grid);
    memory.array('values', nodes).set(profile.values);
    memory.averaging(grid, nodes, jump)(memory.at.values, memory.at.change);
    yield;
    return memory.array('change', nodes).map((change, j) => profile.values[j] + change);
  });
  const result = { ...profile, values, region: null };
  averaged.set(profile, result);
  return result;
}
