/** What JDGREEK can return. Each derivative is per 1.00 of its input, and theta is −∂/∂T. */
export const GREEK_NAMES = [
  'price',
  'delta',
  'gamma',
  'theta',
  'vega',
  'rho',
  'divrho',
  'jumprate',
  'jumpmean',
  'jumpvol',
] as const;
export type GreekName = (typeof GREEK_NAMES)[number];

/** The Greeks whose input is part of the market, so that moving it takes another solve or another lattice. */
export type MarketGreek = Exclude<GreekName, 'price' | 'delta' | 'gamma'>;

export type Derivative = Exclude<GreekName, 'price'>;
