/** The Greeks that every engine gives. Each derivative is per 1.00 of its input, and theta is −∂/∂T. */
export const DIRECT_GREEKS = [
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
export type DirectGreek = (typeof DIRECT_GREEKS)[number];

/** The Greeks that are slopes of those. */
export const SECOND_ORDER_GREEKS = ['vanna', 'volga', 'charm'] as const;
export type SecondOrderGreek = (typeof SECOND_ORDER_GREEKS)[number];

/** What JDGREEK can return. */
export const GREEK_NAMES = [...DIRECT_GREEKS, ...SECOND_ORDER_GREEKS] as const;
export type Greek = (typeof GREEK_NAMES)[number];

export const isSecondOrder = (name: Greek): name is SecondOrderGreek => SECOND_ORDER_GREEKS.some((own) => own === name);

/** The Greeks whose input is part of the market, so that moving it takes another solve or another lattice. */
export type MarketGreek = Exclude<DirectGreek, 'price' | 'delta' | 'gamma'>;

export type Derivative = Exclude<DirectGreek, 'price'>;
