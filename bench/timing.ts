export const median = (values: number[]): number => [...values].sort((a, b) => a - b)[(values.length - 1) >> 1];

export function millisecondsOf(run: () => unknown): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** Something to time. It adds `nudge`, a tiny number that is new each time, to an input, so that no cache can answer. */
export type Run = (nudge: number) => unknown;

/** Each run has about this many turns of this many milliseconds. One that is slower than all of them has a single turn. */
const [TURNS, TURN_MILLISECONDS] = [10, 50];
/** Quick runs are timed once the engine is compiled, as it is in a workbook. */
const WARM_UP_MILLISECONDS = 200;

let nudges = 0;

/** The times of as many runs as fit in `milliseconds`, and of one at least. */
function timesWithin(milliseconds: number, run: Run): number[] {
  const times: number[] = [];
  const start = performance.now();
  do times.push(millisecondsOf(() => run(++nudges * 1e-10)));
  while (performance.now() - start < milliseconds);
  return times;
}

/** The median milliseconds of each run. They take turns, so that a slow spell of the machine falls on all alike. */
export function timeInTurns(runs: Run[]): number[] {
  for (const run of runs) timesWithin(WARM_UP_MILLISECONDS, run);
  const times = runs.map((run) => timesWithin(TURN_MILLISECONDS, run));
  for (let turn = 1; turn < TURNS; turn++) {
    runs.forEach((run, i) => {
      if (times[i][0] < TURNS * TURN_MILLISECONDS) times[i].push(...timesWithin(TURN_MILLISECONDS, run));
    });
  }
  return times.map(median);
}
