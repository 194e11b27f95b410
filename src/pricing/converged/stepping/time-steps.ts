/** One step of the second-order backward formula, whose ∂/∂t is `current`·(new − last) − `history`·(last − older). */
export interface TimeStep {
  /** Time to expiry at the end of the step. */
  readonly time: number;
  readonly current: number;
  readonly history: number;
  /** last + `extrapolation`·(last − older) predicts the new values. */
  readonly extrapolation: number;
}

/**
 * Steps from expiry to time 1, even in √time because the boundary leaves the strike at that pace. `count` need not be
 * whole: its fraction is a short first step, which counts in the second in proportion, so prices are continuous in it.
 */
export function timeSteps(count: number): TimeStep[] {
  const whole = Math.ceil(count);
  const fraction = count - whole + 1;
  const steps: TimeStep[] = [];
  for (let step = 0, lastTime = 0, lastLength = 0; step < whole; step++) {
    const root = step === whole - 1 ? 1 : (step + fraction) / count;
    const time = root * root;
    const length = time - lastTime;
    const ratio = step === 0 ? 0 : length / lastLength;
    const extrapolation = (step === 1 ? fraction : 1) * ratio;
    const secondOrder = extrapolation / (1 + ratio);
    steps.push({ time, current: (1 + secondOrder) / length, history: (secondOrder * ratio) / length, extrapolation });
    lastTime = time;
    lastLength = length;
  }
  return steps;
}
