/** The point between `inside`, where `holds` is true, and `outside`, where it is not, at which it changes. */
export function bisect(holds: (point: number) => boolean, inside: number, outside: number, halvings: number): number {
  for (let i = 0; i < halvings; i++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}
