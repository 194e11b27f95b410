/** 0 up to `from` and 1 from `to` on, with two continuous derivatives. A value that is not a number gives 1. */
export function smoothStep(value: number, from: number, to: number): number {
  if (value <= from) return 0;
  if (!(value < to)) return 1;
  const share = (value - from) / (to - from);
  return share ** 3 * (10 - 15 * share + 6 * share ** 2);
}
