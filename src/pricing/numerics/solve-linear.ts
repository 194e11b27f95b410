/**
 * Solves a small system by Gaussian elimination with row pivoting, in place and with no allocation. `matrix` is square
 * and stored by rows, and is spoilt; `vector` is the right-hand side, and becomes the solution.
 */
export function solveLinear(matrix: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + column]) > Math.abs(matrix[pivot * size + column])) pivot = row;
    }
    if (pivot !== column) {
      swap(vector, pivot, column);
      for (let k = column; k < size; k++) swap(matrix, pivot * size + k, column * size + k);
    }
    const top = column * size;
    for (let row = column + 1; row < size; row++) {
      const factor = matrix[row * size + column] / matrix[top + column];
      for (let k = column + 1; k < size; k++) matrix[row * size + k] -= factor * matrix[top + k];
      vector[row] -= factor * vector[column];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) vector[row] -= matrix[row * size + k] * vector[k];
    vector[row] /= matrix[row * size + row];
  }
}

function swap(values: Float64Array, one: number, other: number): void {
  const kept = values[one];
  values[one] = values[other];
  values[other] = kept;
}
