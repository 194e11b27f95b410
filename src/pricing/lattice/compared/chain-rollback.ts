import { withWorkspace } from '../../kernels/workspace';
import { checkOperations } from '../../limits';
import { OPERATIONS_PER_PAUSE, pacer, type Work } from '../../work';
import { exerciseValue, kinkCorrection, type UnitPut } from '../unit-put';
import { keptStates, type Chain, type ChainValue } from './chain';

/** Rolls the American unit put back along a chain. A state that is not kept is worth its exercise value. */
export function* chainRollback(chain: Chain, put: UnitPut, steps: number, discount: number): Work<ChainValue> {
  const taps = chain.weights.length;
  const states = keptStates(chain, steps, discount);
  const width = (step: number) => states.last(step) - states.first(step) + 1;
  let [nodes, widest] = [0, 0];
  for (let step = 0; step <= steps; step++) {
    nodes += width(step);
    widest = Math.max(widest, width(step));
  }
  checkOperations(nodes * taps, steps);

  const logSpotAt = (step: number, state: number) => put.logSpot + step * chain.lowestMove + state * chain.spacing;
  const [later, current] = [taps, 2 * taps + widest];
  const batch = 8 * Math.ceil(OPERATIONS_PER_PAUSE / (8 * taps));

  const value = yield* withWorkspace(current + widest, function* ({ heap, kernels }) {
    const due = pacer();
    heap.set(chain.weights.map((weight) => weight * discount));
    for (let i = 0; i < width(steps); i++) {
      const logSpot = logSpotAt(steps, states.first(steps) + i);
      heap[current + i] = exerciseValue(logSpot) + kinkCorrection(put, logSpot);
    }
    for (let step = steps - 1; step >= 0; step--) {
      const [first, count] = [states.first(step), width(step)];
      // Lay out every state that this step can lead to: those just computed, and stand-ins either side.
      const [heldFirst, heldCount] = [states.first(step + 1), width(step + 1)];
      for (let i = 0; i < count + taps - 1; i++) {
        const held = first + i - heldFirst;
        heap[later + i] =
          held >= 0 && held < heldCount ? heap[current + held] : exerciseValue(logSpotAt(step + 1, first + i));
      }
      for (let i = 0; i < count; i += batch) {
        const size = Math.min(batch, count - i);
        kernels.correlate(current + i, later + i, size, 0, taps);
        if (due(size * (taps + 20))) yield;
      }
      for (let i = 0; i < count && logSpotAt(step, first + i) < 0; i++) {
        heap[current + i] = Math.max(heap[current + i], 1 - Math.exp(logSpotAt(step, first + i)));
      }
    }
    return heap[current];
  });
  return { value, nodes };
}
