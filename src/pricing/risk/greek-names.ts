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
