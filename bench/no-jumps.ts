import { builtLibrary, draw, list, NO_JUMPS } from './inputs';
import { askQuantLib } from './quantlib';
import { printTable } from './report';
import { median, millisecondsOf } from './timing';

const [OPTIONS, ROUNDS, STRIKE] = [500, 7, 100];
/** Our engine is timed once it is compiled, as it is in a workbook. */
const WARM_UP_ROUNDS = 5;
const SCHEMES = ['accurate', 'fast'];

interface Timing {
  readonly prices: number[];
  /** A price. */
  readonly milliseconds: number;
}

/** Puts and calls in turn, each in a market of its own. QuantLib counts whole days. */
const drawOptions = () =>
  list(OPTIONS, (i) => ({
    type: i % 2 === 0 ? ('put' as const) : ('call' as const),
    style: 'american' as const,
    S: draw(75, 130),
    K: STRIKE,
    r: draw(0.01, 0.1),
    q: draw(0.005, 0.1),
    sigma: draw(0.1, 0.6),
    T: Math.round(draw(7, 3 * 365)) / 365,
    ...NO_JUMPS,
  }));

/** The library against QuantLib's QdFpAmericanEngine, in turns. The engine keeps no cache, so each round solves afresh. */
export function benchNoJumps(): void {
  const { price } = builtLibrary();
  const options = drawOptions();
  const byQuantLib = (schemes: string[]) => askQuantLib<Timing[]>('quantlib-no-jumps.py', { options, schemes });
  const reference = byQuantLib(['reference'])?.[0].prices;
  if (!reference) return;
  const priceAll = () => options.map((option) => price(option));
  const [prices] = list(WARM_UP_ROUNDS, priceAll);
  const rounds = list(ROUNDS, () => {
    const milliseconds = millisecondsOf(priceAll) / OPTIONS;
    return [{ prices, milliseconds }, ...byQuantLib(SCHEMES)!];
  });
  const rows = ['JD Pricer', ...SCHEMES.map((scheme) => `QuantLib, ${scheme} scheme`)].map((engine, i) => {
    const errors = rounds[0][i].prices.map((value, option) => Math.abs(value - reference[option]) / STRIKE);
    const milliseconds = median(rounds.map((round) => round[i].milliseconds));
    return [engine, Math.max(...errors).toExponential(1), median(errors).toExponential(1), milliseconds];
  });
  printTable('American options with no jumps', ['Engine', 'Worst error / K', 'Median error / K', 'ms'], rows);
}
