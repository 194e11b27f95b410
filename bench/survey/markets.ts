/** The survey's families of options. Each draws one from a seeded source, as the library takes it. */
import type { PriceInput, ScheduleRow } from '../../src/library';

export class Draws {
  constructor(private state: number) {}

  between(low: number, high: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return Number((low + ((high - low) * this.state) / 2147483647).toPrecision(4));
  }

  logBetween(low: number, high: number): number {
    return Number(Math.exp(this.between(Math.log(low), Math.log(high))).toPrecision(3));
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }
}

export type Option = PriceInput & { readonly T: number };

const terms = (draw: Draws) => ({ type: draw.chance(0.5) ? 'put' : 'call', style: 'american', K: 100 }) as const;

const ordinary = (draw: Draws): Option => ({
  ...terms(draw),
  S: draw.between(70, 135),
  r: draw.between(0.01, 0.08),
  q: draw.between(0, 0.06),
  sigma: draw.between(0.08, 0.5),
  lambda: draw.logBetween(0.1, 8),
  gamma: draw.between(-0.25, 0.05),
  delta: draw.between(0.03, 0.3),
  T: draw.logBetween(0.02, 2.5),
});

/** Negative rates, no diffusion, jumps of one size, hundreds of large jumps, and lives from hours to decades. */
const hard = (draw: Draws): Option => ({
  ...terms(draw),
  S: draw.logBetween(30, 300),
  r: draw.between(-0.05, 0.2),
  q: draw.between(-0.03, 0.15),
  sigma: draw.chance(0.08) ? 0 : draw.logBetween(0.005, 2),
  lambda: draw.logBetween(0.01, 200),
  gamma: draw.between(-1, 0.5),
  delta: draw.chance(0.1) ? 0 : draw.logBetween(0.005, 1),
  T: draw.logBetween(0.001, 20),
});

/** Little or no diffusion near the money, where kinks and thin layers at the boundary are. */
const sharp = (draw: Draws): Option => ({
  ...ordinary(draw),
  S: draw.chance(0.3) ? 100 : draw.between(85, 115),
  sigma: draw.chance(0.3) ? 0 : draw.logBetween(0.001, 0.05),
  lambda: draw.chance(0.2) ? 0 : draw.logBetween(0.05, 50),
  delta: draw.chance(0.3) ? 0 : draw.logBetween(0.002, 0.2),
  T: draw.logBetween(0.02, 10),
});

/** Up to tens of thousands of small jumps. */
const busy = (draw: Draws): Option => {
  const lambda = draw.logBetween(50, 20_000);
  const size = 0.4 / Math.sqrt(lambda);
  return { ...ordinary(draw), lambda, gamma: draw.between(-size, size), delta: draw.between(0, size) };
};

/** An ordinary option with a few of its inputs at the ends of their ranges. */
function extreme(draw: Draws): Option {
  const ends = {
    S: [1e-6, 0.01, 1e4, 1e7],
    r: [-0.5, 0, 1e-9, 0.9],
    q: [-0.5, 0, 1e-9, 0.9],
    sigma: [0, 1e-6, 3, 5],
    lambda: [0, 1e-8, 1e-3, 300],
    gamma: [-8, -2, 0, 2],
    delta: [0, 1e-6, 1.5, 3],
    T: [1e-8, 1e-5, 30, 99],
  };
  const moved = Object.entries(ends).filter(() => draw.chance(0.25));
  return {
    ...ordinary(draw),
    ...Object.fromEntries(moved.map(([name, values]) => [name, values[Math.floor(draw.between(0, 3.99))]])),
  };
}

function events(draw: Draws, expiry: number): ScheduleRow[] {
  const kind = draw.chance(0.75) ? 'dividend' : 'dividend%';
  const value = draw.logBetween(0.1, 4) / (kind === 'dividend' ? 1 : 100);
  const first = draw.between(0, Math.min(expiry, 0.25));
  const rows = Array.from({ length: Math.ceil(4 * expiry) }, (_, i): ScheduleRow => ({
    when: first + i / 4,
    value,
    kind,
  }));
  return draw.chance(0.5)
    ? rows
    : [...rows, { when: draw.between(0, expiry), value: draw.between(0.02, 0.12), kind: 'earnings' }];
}

/** Dividends and earnings, with any style of exercise. */
function withEvents(draw: Draws, option: Option): Option {
  const schedule = events(draw, option.T);
  if (draw.chance(0.7)) return { ...option, schedule };
  if (draw.chance(0.5)) return { ...option, schedule, style: 'european' };
  const dates = [1, 2, 3, 4, 5].map((i): ScheduleRow => ({ when: (i * option.T) / 6, kind: 'exercise' }));
  return { ...option, schedule: [...schedule, ...dates], style: 'bermudan' };
}

/** What a fit by dates gives: a small sigma, and two kinds of jump in each stretch, which are many and small in short ones. */
function dated(draw: Draws): Option {
  const option = {
    ...ordinary(draw),
    S: draw.between(80, 120),
    sigma: draw.between(0.02, 0.1),
    lambda: 0,
    gamma: 0,
    delta: 0,
  };
  const schedule = draw.chance(0.5) ? events(draw, option.T) : [];
  for (let start = 0; start < option.T;) {
    const when = start + Math.max(start / 8, 1 / 365);
    const deviation = 0.15 * Math.sqrt(when);
    for (const [count, size] of [
      [1, 0.6],
      [0.05, 2.5],
    ]) {
      const [gamma, delta] = [-size * deviation * draw.between(0.5, 1.5), size * deviation * draw.between(0.2, 1)];
      schedule.push({ when, kind: 'jumps', value: (count * draw.between(0.5, 1.5)) / when, gamma, delta });
    }
    start = when;
  }
  return { ...option, schedule };
}

export const FAMILIES: Readonly<Record<string, (draw: Draws) => Option>> = {
  ordinary,
  hard,
  sharp,
  busy,
  extreme,
  events: (draw) => withEvents(draw, ordinary(draw)),
  'hard-events': (draw) => withEvents(draw, hard(draw)),
  dated,
};
