export function pideKernels(heap: Float64Array) {
  void heap;
  return {};
}
