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
 * whole: its fraction is a short first step, which the second leans on in proportion, so prices are continuous in it.
 */
export function timeSteps(count: number): TimeStep[] {
  const whole = Math.ceil(count);
  const fraction = count - whole + 1;
  const timeAfter = (step: number) => (step < 0 ? 0 : ((step + fraction) / count) ** 2);
  return Array.from({ length: whole }, (_, step) => {
    const time = step === whole - 1 ? 1 : timeAfter(step);
    const length = time - timeAfter(step - 1);
    if (step === 0) return { time, current: 1 / length, history: 0, extrapolation: 0 };
    const ratio = length / (timeAfter(step - 1) - timeAfter(step - 2));
    const trust = step === 1 ? fraction : 1;
    const lean = (trust * ratio) / (1 + ratio);
    return { time, current: (1 + lean) / length, history: (lean * ratio) / length, extrapolation: trust * ratio };
  });
}
