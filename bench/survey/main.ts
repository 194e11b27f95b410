/**
 * The accuracy survey behind the rollback's constants: seeded random options, priced by this source and by a reference.
 *
 *     npx tsx bench/survey/main.ts FAMILY FIGURE COUNT [LIBRARY]
 *
 * FIGURE is `price`, `boundary` or a Greek, or several with commas. LIBRARY is the path of another build's `lib`, such as
 * a release's. Without it, prices are compared with those of a finer level.
 */
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as current from '../../src/library';
import { finestPrice } from './finest';
import { Draws, FAMILIES, type Option } from './markets';

type Library = Pick<typeof current, 'greek' | 'boundary'>;
/** The numbers of a figure, with NaN for a boundary that is absent. Or its refusal. */
type Outcome = number[] | string;

const SEED = 20_260_101;
const SHOWN = 4;

function figureOf(library: Library, figure: string, option: Option): number[] {
  if (figure !== 'boundary') return [library.greek({ ...option, greek: figure as current.GreekName })];
  const terms = Object.entries(option).filter(([name]) => name !== 'S' && name !== 'style');
  const rows = library.boundary(Object.fromEntries(terms) as unknown as current.BoundaryInput);
  return rows.flatMap(({ critical, second }) => [critical ?? NaN, second ?? NaN]);
}

function timed(compute: () => number[]): { outcome: Outcome; milliseconds: number } {
  const start = process.cpuUsage();
  let outcome: Outcome;
  try {
    outcome = compute();
  } catch (error) {
    if (!(error instanceof Error && error.name === 'Refusal')) throw error;
    outcome = error.message;
  }
  const { user, system } = process.cpuUsage(start);
  return { outcome, milliseconds: (user + system) / 1000 };
}

/** As a share of K for a price (unless rounding is more), of itself for a boundary, and of itself plus a small size for a Greek. */
function gap(figure: string, { K }: Option, own: number, other: number): number {
  if (figure === 'price') return Math.abs(own - other) / Math.max(K, 1e-7 * other);
  if (Number.isNaN(own) || Number.isNaN(other)) return Number.isNaN(own) === Number.isNaN(other) ? 0 : 1;
  const small = { boundary: 0, delta: 0.05, gamma: 0.1 / K }[figure] ?? 0.005 * K;
  return Math.abs(own - other) / (Math.abs(other) + small);
}

function quantiles(values: number[]): string {
  const sorted = [...values].sort((a, b) => a - b);
  return [0.5, 0.9, 1].map((share) => sorted[Math.floor(share * (sorted.length - 1))]?.toPrecision(2)).join(' / ');
}

function survey(options: Option[], figure: string, reference: (option: Option) => number[]): void {
  const results = options.map((option) => {
    const [own, other] = [timed(() => figureOf(current, figure, option)), timed(() => reference(option))];
    const [ours, theirs] = [own.outcome, other.outcome];
    const compared = typeof ours !== 'string' && typeof theirs !== 'string';
    return {
      option,
      own,
      other,
      gap: compared ? Math.max(...ours.map((value, i) => gap(figure, option, value, theirs[i]))) : 0,
    };
  });
  const refused = (side: 'own' | 'other') => results.filter((result) => typeof result[side].outcome === 'string');
  const lost = refused('own').filter(({ other }) => typeof other.outcome !== 'string');
  console.log(
    `${figure}: ${refused('own').length} refused, ${lost.length} of them here alone; the reference refused ${refused('other').length}`,
  );
  console.log(`  median / 90% / most: gap ${quantiles(results.map((result) => result.gap))}`);
  console.log(
    `  ms ${quantiles(results.map(({ own }) => own.milliseconds))}, reference ${quantiles(results.map(({ other }) => other.milliseconds))}`,
  );
  const widest = [...results].sort((a, b) => b.gap - a.gap).slice(0, SHOWN);
  for (const result of [...lost, ...widest]) {
    const { schedule, ...terms } = result.option;
    const shown = [result.own, result.other].map(({ outcome }) =>
      outcome.length === 1 || typeof outcome === 'string' ? outcome : '…',
    );
    console.log(
      `  #${options.indexOf(result.option)} ${JSON.stringify(terms)} (${schedule?.length ?? 0} rows): ${result.gap.toPrecision(2)}, ${shown.join(' for ')}`,
    );
  }
}

const [family, figures, count, path] = process.argv.slice(2);
if (!FAMILIES[family] || !(Number(count) > 0))
  throw new Error(`Give one of ${Object.keys(FAMILIES).join(', ')}, a figure and a count.`);
const library = path ? (createRequire(__filename)(resolve(path)) as Library) : null;
const draws = new Draws(SEED);
const options = Array.from({ length: Number(count) }, () => FAMILIES[family](draws));
for (const figure of figures.split(',')) {
  const alone = (option: Option) => (figure === 'price' ? [finestPrice(option)] : figureOf(current, figure, option));
  survey(options, figure, library ? (option) => figureOf(library, figure, option) : alone);
}
