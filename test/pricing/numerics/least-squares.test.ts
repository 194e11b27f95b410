import { leastSquares } from '../../../src/pricing/numerics/least-squares';
import { finish } from '../../../src/pricing/work';

const WIDE = { lower: [-10, -10], upper: [10, 10], units: [1, 1] };

function minimise(residuals, columns, start, box = WIDE, iterations = 200) {
  const problem = {
    *residuals(point) {
      yield;
      return Float64Array.from(residuals(point));
    },
    *jacobian(point) {
      yield;
      return columns(point).map((column) => Float64Array.from(column));
    },
  };
  return finish(leastSquares(problem, box, start, { iterations, leastGain: 1e-12 }));
}

const rosenbrock = (box?, iterations?) =>
  minimise(
    ([x, y]) => [10 * (y - x * x), 1 - x],
    ([x]) => [
      [-20 * x, -1],
      [10, 0],
    ],
    [-1.2, 1],
    box,
    iterations,
  );

describe("Levenberg and Marquardt's method", () => {
  it("follows Rosenbrock's curved valley to (1, 1), and never goes uphill", () => {
    expect(rosenbrock().point).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8)]);
    const costs = [0, 1, 2, 3, 5, 8].map((iterations) => rosenbrock(WIDE, iterations).cost);
    expect(costs).toEqual([...costs].sort((one, other) => other - one));
  });

  it('slides along a bound to the best point on it', () => {
    const { point, cost } = rosenbrock({ ...WIDE, upper: [0.5, 10] });
    expect([...point, cost]).toEqual([0.5, expect.closeTo(0.25, 6), expect.closeTo(0.25, 9)]);
  });

  it('gives the regression line where the errors cannot vanish', () => {
    const { point } = minimise(
      ([a, b]) => [a - 1, a + b - 3, a + 2 * b - 2],
      () => [
        [1, 1, 1],
        [0, 1, 2],
      ],
      [0, 0],
    );
    expect(point).toEqual([expect.closeTo(1.5, 6), expect.closeTo(0.5, 6)]);
  });

  it('leaves alone an axis that has no effect', () => {
    expect(
      minimise(
        ([x]) => [x - 2],
        () => [[1], [0]],
        [0, 3],
      ).point,
    ).toEqual([expect.closeTo(2, 8), 3]);
  });

  it('steps back from where the errors are not numbers', () => {
    const { point } = minimise(
      ([x]) => [Math.log(x) + 3],
      ([x]) => [[1 / x], [0]],
      [2, 0],
    );
    expect(point[0]).toBeCloseTo(Math.exp(-3), 8);
  });
});
