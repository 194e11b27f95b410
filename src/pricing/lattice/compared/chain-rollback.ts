import { withWorkspace } from '../../kernels/workspace';
import { checkOperations } from '../../limits';
import { OPERATIONS_PER_PAUSE, pacer, type Work } from '../../work';
import { spotRange } from '../cut/spot-range';
import { exerciseValue, kinkCorrection, type UnitPut } from '../unit-put';
import { keptStates, NEGLIGIBLE, walkOf, type Chain, type ChainValue } from './chain';

/** The kernel takes this many states at once. */
const STATES_AT_ONCE = 8;
/** Multiply-adds that one exponential is worth. */
const EXPONENTIAL_OPERATIONS = 20;

/** Rolls the American unit put back along a chain. A state that is not kept is worth its exercise value. */
export function* chainRollback(chain: Chain, put: UnitPut, steps: number, discount: number): Work<ChainValue> {
  const taps = chain.weights.length;
  const logSpotAt = (step: number, state: number) => put.logSpot + step * chain.lowestMove + state * chain.spacing;
  const likely = keptStates(chain, steps, discount);
  const { low, high } = spotRange(walkOf(chain, steps, discount), put.logSpot, NEGLIGIBLE);
  const stateAt = (step: number, spot: number) => (Math.log(spot) - logSpotAt(step, 0)) / chain.spacing;
  const firstState = (step: number) => Math.max(likely.first(step), Math.floor(stateAt(step, low)));
  const width = (step: number) =>
    Math.max(Math.min(likely.last(step), Math.ceil(stateAt(step, high))) - firstState(step) + 1, 0);
  let [nodes, widest] = [0, 0];
  for (let step = 0; step <= steps; step++) {
    nodes += width(step);
    widest = Math.max(widest, width(step));
  }
  checkOperations(nodes * taps, steps);

  const [later, current] = [taps, 2 * taps + widest];
  const batch = STATES_AT_ONCE * Math.ceil(OPERATIONS_PER_PAUSE / (STATES_AT_ONCE * taps));

  const value = yield* withWorkspace(current + widest, function* ({ heap, kernels }) {
    const pauseAfter = pacer();
    heap.set(chain.weights.map((weight) => weight * discount));
    for (let i = 0; i < width(steps); i++) {
      const logSpot = logSpotAt(steps, firstState(steps) + i);
      heap[current + i] = exerciseValue(logSpot) + kinkCorrection(put, logSpot);
    }
    for (let step = steps - 1; step >= 0; step--) {
      const [first, count] = [firstState(step), width(step)];
      // Lay out every state that this step can lead to: those just computed, and exercise values either side.
      const [heldFirst, heldCount] = [firstState(step + 1), width(step + 1)];
      for (let i = 0; i < count + taps - 1; i++) {
        const held = first + i - heldFirst;
        heap[later + i] =
          held >= 0 && held < heldCount ? heap[current + held] : exerciseValue(logSpotAt(step + 1, first + i));
      }
      for (let i = 0; i < count; i += batch) {
        const size = Math.min(batch, count - i);
        kernels.correlate(current + i, later + i, size, 0, taps);
        if (pauseAfter(size * (taps + EXPONENTIAL_OPERATIONS))) yield;
      }
      for (let i = 0; i < count && logSpotAt(step, first + i) < 0; i++) {
        heap[current + i] = Math.max(heap[current + i], 1 - Math.exp(logSpotAt(step, first + i)));
      }
    }
    return width(0) > 0 ? heap[current] : exerciseValue(put.logSpot);
  });
  return { value, nodes };
}
