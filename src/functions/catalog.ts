/**
 * The cell functions, described once. Excel's metadata, the sandbox's registration and the help page all come from
 * here. Workbooks depend on the names and the order: arguments can only be appended. Excel cuts a description at 128
 * characters.
 */

export const PARAMETERS = {
  greek: 'price, delta, gamma, theta, vega, rho, divrho, jumprate, jumpmean, jumpvol, vanna, volga or charm',
  event: '"below", "above", "density" or "quantile"',
  level: 'A spot at T; for a quantile, the probability of ending below it, such as 1%',
  price: 'The option price to match',
  prices: 'The quoted prices; blank ones are skipped',
  type: '"put" or "call"',
  types: '"put" or "call", for each quote or for all',
  S: 'Spot price, above 0',
  K: 'Strike, above 0',
  r: 'Continuous risk-free rate, such as 5% or 0.05',
  sigma: 'Volatility of the diffusion (not its variance), such as 20% or 0.2',
  lambda: 'Expected jumps a year',
  gamma: 'Mean jump as ln E[1+J]; the option mean=log or mean=percent reads it another way',
  delta: 'Standard deviation of the log jump (not its variance)',
  T: 'Years to expiry, or its date if the options give today',
  n: 'Steps of the truncated lattice; leave it out for the converged model price',
  style: '"european" (the default), "american" or "bermudan"',
  q: 'Continuous dividend yield; 0 if left out',
  points: 'Rows to return, evenly spaced in time to expiry; 21 if left out',
  weights: "Weight of each quote's squared error; 1 if left out",
  options: 'Text such as "today=2026-12-21; mean=log", or a two-column range of keys and values',
  schedule:
    'A table of when, value and kind: dividends, earnings, exercise dates, and curves of rate, yield, sigma or jumps',
  output:
    'JDFIT: "model", "schedule" or "quotes". JDBOOK: "value", "pnl", a Greek, "chance", "var" or "es" (pricing measure)',
  chain: 'An option chain as it was downloaded or pasted, with its headers',
  positions:
    "A broker's export as it was downloaded, or a table headed quantity, type, K and T, and any inputs of the market",
  history: 'A price history as it was downloaded, with its headers, or one column of prices, oldest first',
  input1: 'What shifts1 moves: "S", "volscale", "sigma", "r", "q", "lambda", "gamma", "delta" or "days"',
  shifts1: 'Moves of input1: a share for S and volscale, such as -10%, days that pass, or an amount added',
  input2: 'What shifts2 moves',
  shifts2: 'Moves of input2; a row here and a column in shifts1 spill a grid',
} as const;

export type ParameterName = keyof typeof PARAMETERS;

/** These are read whole, for all of a formula. The others repeat to fill its shape. */
export const TABLE_PARAMETERS: readonly ParameterName[] = ['options', 'schedule', 'chain', 'positions', 'history'];

export interface FunctionSpec {
  readonly description: string;
  readonly required: readonly ParameterName[];
  readonly optional: readonly ParameterName[];
}

const CONTRACT = ['S', 'K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T'] as const;
const CHOICES = ['n', 'style', 'q', 'options', 'schedule'] as const;

export const FUNCTIONS = {
  JDPUT: {
    description: "Prices a European, American or Bermudan put under Merton's jump-diffusion.",
    required: CONTRACT,
    optional: CHOICES,
  },
  JDCALL: {
    description: "Prices a European, American or Bermudan call under Merton's jump-diffusion.",
    required: CONTRACT,
    optional: CHOICES,
  },
  JDPRICE: {
    description: "Prices a put or a call, as type says, under Merton's jump-diffusion.",
    required: ['type', ...CONTRACT],
    optional: CHOICES,
  },
  JDINFO: {
    description: 'Spills a price with its cut levels, error bound, lattice error, warnings and time.',
    required: ['type', ...CONTRACT],
    optional: CHOICES,
  },
  JDGREEK: {
    description: "Gives a Greek under Merton's jump-diffusion, per 1.00 of the input.",
    required: ['greek', 'type', ...CONTRACT],
    optional: CHOICES,
  },
  JDIMPLIEDVOL: {
    description: 'Finds the sigma that gives a price. With lambda 0 it is the Black-Scholes implied volatility.',
    required: ['price', 'type', 'S', 'K', 'r', 'lambda', 'gamma', 'delta', 'T'],
    optional: CHOICES,
  },
  JDBOUNDARY: {
    description: 'Spills the time to expiry and the spot at which an American option is exercised.',
    required: ['type', 'K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T'],
    optional: ['q', 'points', 'options', 'schedule'],
  },
  JDPROB: {
    description:
      'Gives the chance that the spot ends below or above a level, its density or a quantile, under the pricing measure.',
    required: ['event', 'S', 'level', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T'],
    optional: ['q', 'options', 'schedule'],
  },
  JDCALIBRATE: {
    description: 'Fits sigma, lambda, gamma and delta to option quotes, and spills them with the errors of the fit.',
    required: ['prices', 'types', 'S', 'K', 'r', 'T'],
    optional: ['style', 'q', 'weights', 'options', 'schedule'],
  },
  JDFIT: {
    description:
      'Fits the model to an option chain as it was downloaded. With the option jumps=dated it matches the quotes.',
    required: ['output', 'chain', 'S', 'r'],
    optional: ['style', 'options', 'schedule'],
  },
  JDBOOK: {
    description:
      "Gives a book's value, P&L or a Greek under shifts, or its tail risk under the pricing measure with parameters held still.",
    required: ['output', 'positions'],
    optional: ['input1', 'shifts1', 'input2', 'shifts2', 'options', 'schedule'],
  },
  JDESTIMATE: {
    description:
      'Estimates sigma, lambda, gamma and delta from a price history, by maximum likelihood, with standard errors.',
    required: ['history'],
    optional: ['options'],
  },
} as const satisfies Record<string, FunctionSpec>;

export type FunctionName = keyof typeof FUNCTIONS;

export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

const TABLE_FUNCTIONS = ['JDCALIBRATE', 'JDFIT', 'JDESTIMATE', 'JDBOOK'] as const satisfies FunctionName[];
export type TableFunction = (typeof TABLE_FUNCTIONS)[number];

/** Whether a function reads many quotes, prices or positions, and not one contract for each cell. */
export const readsTable = (name: FunctionName): name is TableFunction => TABLE_FUNCTIONS.some((own) => own === name);

/** A function's parameters, in the order of its arguments. */
export function parametersOf(name: FunctionName): readonly ParameterName[] {
  return [...FUNCTIONS[name].required, ...FUNCTIONS[name].optional];
}

/** Such as `JDPUT(S, K, …, [n])`. */
export function signatureOf(name: FunctionName): string {
  const { required, optional } = FUNCTIONS[name];
  return `${name}(${[...required, ...optional.map((parameter) => `[${parameter}]`)].join(', ')})`;
}
