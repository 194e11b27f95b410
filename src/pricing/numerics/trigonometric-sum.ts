import { fourierTransform, powerOfTwoFrom } from './fft';

/** Up to this many terms, summing them takes about a microsecond, and a table would not pay. */
const MOST_SUMMED = 512;

/** A table has this many nodes for each term, and is read by a polynomial through `STENCIL` of them. */
const [NODES_PER_TERM, STENCIL] = [4, 12];

/** The barycentric weights of even nodes: binomial coefficients, of alternating sign. */
const WEIGHTS = [1];
for (let j = 1; j < STENCIL; j++) WEIGHTS.push((-WEIGHTS[j - 1] * (STENCIL - j)) / j);

/** Horner's rule. */
function summed(terms: Float64Array): (turns: number) => number {
  return (turns) => {
    const cos = Math.cos(2 * Math.PI * turns);
    const sin = -Math.sin(2 * Math.PI * turns);
    let re = 0;
    let im = 0;
    for (let k = terms.length - 2; k >= 0; k -= 2) {
      const next = re * cos - im * sin + terms[k];
      im = re * sin + im * cos + terms[k + 1];
      re = next;
    }
    return re;
  };
}

function tabulated(terms: Float64Array): (turns: number) => number {
  const nodes = powerOfTwoFrom((NODES_PER_TERM * terms.length) / 2);
  const table = fourierTransform(terms, nodes);
  return (turns) => {
    const place = turns * nodes;
    const first = Math.floor(place) + 1 - STENCIL / 2;
    let sum = 0;
    let total = 0;
    for (let j = 0; j < STENCIL; j++) {
      const value = table[2 * ((first + j) & (nodes - 1))];
      if (place === first + j) return value;
      const weight = WEIGHTS[j] / (place - (first + j));
      sum += weight * value;
      total += weight;
    }
    return sum / total;
  };
}

/**
 * The real part of Σ terms[k]·e^(−2πi·k·turns), prepared for any `turns`. The terms are complex, and die away like a
 * normal density before they end, which makes a table of the sum good to nine digits.
 */
export function trigonometricSum(terms: Float64Array): (turns: number) => number {
  return terms.length / 2 <= MOST_SUMMED ? summed(terms) : tabulated(terms);
}
