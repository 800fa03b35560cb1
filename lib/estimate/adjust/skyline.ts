import { UnsolvableError } from "../solution.js";

/**
 * A symmetric positive-definite matrix that stores each row only from its first non-zero column to the diagonal.
 * Parameters that never share an epoch never meet in the normal equations, so most of a day's matrix is left out.
 */
export class SkylineMatrix {
  readonly size: number;
  private readonly firstColumn: Int32Array;
  /** Element (row, column) is at `rowBase[row] + column`. */
  private readonly rowBase: Int32Array;
  private readonly values: Float64Array;

  static dense(size: number): SkylineMatrix {
    return new SkylineMatrix(new Int32Array(size));
  }

  constructor(firstColumn: Int32Array) {
    this.size = firstColumn.length;
    this.firstColumn = firstColumn;
    this.rowBase = new Int32Array(this.size);
    let stored = 0;
    for (let row = 0; row < this.size; row++) {
      this.rowBase[row] = stored - firstColumn[row];
      stored += row - firstColumn[row] + 1;
    }
    this.values = new Float64Array(stored);
  }

  /** The element must lie within the skyline. */
  get(i: number, j: number): number {
    return this.values[i >= j ? this.rowBase[i] + j : this.rowBase[j] + i];
  }

  add(i: number, j: number, value: number): void {
    this.values[i >= j ? this.rowBase[i] + j : this.rowBase[j] + i] += value;
  }

  /** `other` must have the same skyline. */
  copyFrom(other: SkylineMatrix): void {
    this.values.set(other.values);
  }

  /** Replaces the matrix by its Cholesky factor L. */
  factorise(): void {
    const { firstColumn, rowBase, values } = this;
    for (let row = 0; row < this.size; row++) {
      const base = rowBase[row];
      for (let column = firstColumn[row]; column <= row; column++) {
        const otherBase = rowBase[column];
        let sum = values[base + column];
        for (let k = Math.max(firstColumn[row], firstColumn[column]); k < column; k++)
          sum -= values[base + k] * values[otherBase + k];
        if (column < row) values[base + column] = sum / values[otherBase + column];
        else if (sum > 0) values[base + row] = Math.sqrt(sum);
        else
          throw new UnsolvableError(
            "The observations do not determine the unknowns. Check the file with gnss-vapor qc.",
          );
      }
    }
  }

  /** After `factorise`: replaces b by L⁻¹ b. */
  forwardSubstitute(vector: Float64Array): void {
    const { firstColumn, rowBase, values } = this;
    for (let row = 0; row < this.size; row++) {
      const base = rowBase[row];
      let sum = vector[row];
      for (let k = firstColumn[row]; k < row; k++) sum -= values[base + k] * vector[k];
      vector[row] = sum / values[base + row];
    }
  }

  /** After `factorise`: replaces b by the solution of N x = b. */
  solve(vector: Float64Array): void {
    const { firstColumn, rowBase, values } = this;
    this.forwardSubstitute(vector);
    for (let row = this.size - 1; row >= 0; row--) {
      const base = rowBase[row];
      const value = (vector[row] /= values[base + row]);
      for (let k = firstColumn[row]; k < row; k++) vector[k] -= values[base + k] * value;
    }
  }

  /** After `factorise`: the elements of the inverse that lie within the skyline (Takahashi, Fagan and Chin 1973). */
  inverse(): SkylineMatrix {
    const { firstColumn, rowBase, values, size } = this;
    const inverse = new SkylineMatrix(firstColumn);
    const rows = new Int32Array(size);
    const factor = new Float64Array(size);
    const product = new Float64Array(size);
    for (let column = size - 1; column >= 0; column--) {
      const diagonal = values[rowBase[column] + column];
      let count = 0;
      for (let row = column + 1; row < size; row++) {
        if (firstColumn[row] > column) continue;
        rows[count] = row;
        factor[count++] = values[rowBase[row] + column] / diagonal;
      }
      for (let a = 0; a < count; a++) {
        const base = rowBase[rows[a]];
        let sum = inverse.values[base + rows[a]] * factor[a];
        for (let b = 0; b < a; b++) {
          const element = inverse.values[base + rows[b]];
          sum += element * factor[b];
          product[b] += element * factor[a];
        }
        product[a] = sum;
      }
      let variance = 1 / (diagonal * diagonal);
      for (let a = 0; a < count; a++) {
        inverse.values[rowBase[rows[a]] + column] = -product[a];
        variance += factor[a] * product[a];
      }
      inverse.values[rowBase[column] + column] = variance;
    }
    return inverse;
  }
}
