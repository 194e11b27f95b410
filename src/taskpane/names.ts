import type { JumpFit } from '../pricing/fitting/fit-types';
import type { Greek } from '../pricing/risk/greek-names';
import type { Valuation } from '../pricing/valuation';

export const PAPER =
  'Gaudenzi, Stucchi and Spangaro, "Efficient European and American option pricing under a jump-diffusion process"';

export const METHOD_NAMES: Record<Valuation['method'], string> = {
  hscut: 'Truncated Hilliard-Schwartz lattice',
  hs: 'Uncut Hilliard-Schwartz lattice',
  dai: 'Lattice of Dai et al.',
  amin: "Amin's lattice",
  markov: "Simonato's Markov chain",
  series: "Merton's series",
  fourier: 'Fourier integral',
  integral: 'Converged model price',
  pide: 'Converged model price',
  rollback: 'Converged model price',
  intrinsic: 'Value at expiry',
};

/** The derivative is spelled out because delta and gamma are also the names of two inputs. */
export const GREEK_LABELS: Record<Greek, string> = {
  price: 'Price',
  delta: 'Delta (∂/∂S)',
  gamma: 'Gamma (∂²/∂S²)',
  theta: 'Theta (−∂/∂T)',
  vega: 'Vega (∂/∂sigma)',
  rho: 'Rho (∂/∂r)',
  divrho: 'Dividend rho (∂/∂q)',
  jumprate: 'Jump rate (∂/∂lambda)',
  jumpmean: 'Jump mean (∂/∂gamma)',
  jumpvol: 'Jump volatility (∂/∂delta)',
  vanna: 'Vanna (∂²/∂S∂sigma)',
  volga: 'Volga (∂²/∂sigma²)',
  charm: 'Charm (−∂²/∂S∂T)',
};

/** In the order that they are offered. */
export const JUMP_FIT_NAMES: Record<JumpFit, string> = { dated: 'Match the quotes', shared: 'One set of jumps' };
