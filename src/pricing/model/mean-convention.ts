/** How the `gamma` argument is read: as ln E[1+J] (the paper's γ), as E[ln(1+J)] (its γ′), or as E[J]. */
export const MEAN_CONVENTIONS = ['gamma', 'log', 'percent'] as const;
export type MeanConvention = (typeof MEAN_CONVENTIONS)[number];

/** γ′ from the `gamma` argument. */
export function toMeanLogJump(convention: MeanConvention, gamma: number, jumpVolatility: number): number {
  if (convention === 'log') return gamma;
  return (convention === 'percent' ? Math.log1p(gamma) : gamma) - jumpVolatility ** 2 / 2;
}

/** The `gamma` argument that stands for γ′. */
export function fromMeanLogJump(convention: MeanConvention, meanLogJump: number, jumpVolatility: number): number {
  if (convention === 'log') return meanLogJump;
  const gamma = meanLogJump + jumpVolatility ** 2 / 2;
  return convention === 'percent' ? Math.expm1(gamma) : gamma;
}
