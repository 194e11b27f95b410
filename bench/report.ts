import { show } from '../src/pricing/refusal';

/** Prints a Markdown table, so that docs/performance.md can take it as it is. */
export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? show(cell, 3) : cell)).join(' | ')} |`;
  console.log([`\n## ${title}\n`, line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'));
}

const [WARM_UP_MILLISECONDS, BUDGET_MILLISECONDS, MOST_RUNS] = [300, 1500, 201];

/**
 * The median milliseconds of `run` over about a second and a half. Each run gets its own tiny `nudge`, to add to an
 * input so that no cache can answer.
 */
export function medianMilliseconds(run: (nudge: number) => void): number {
  // Quick runs are timed once the engine is compiled, as it is in a workbook.
  for (const start = performance.now(); performance.now() - start < WARM_UP_MILLISECONDS;) run(nextNudge());
  const times: number[] = [];
  for (let spent = 0; spent < BUDGET_MILLISECONDS && times.length < MOST_RUNS;) {
    const start = performance.now();
    run(nextNudge());
    times.push(performance.now() - start);
    spent += times[times.length - 1];
  }
  return times.sort((a, b) => a - b)[(times.length - 1) >> 1];
}

let nudges = 0;
const nextNudge = (): number => ++nudges * 1e-10;
