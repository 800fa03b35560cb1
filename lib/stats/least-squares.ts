import { inverse, Matrix, QrDecomposition } from "ml-matrix";
import { dot } from "./moments.js";

/** A design matrix X = Q R. */
export interface Design {
  /** The orthonormal columns of Q. */
  basis: Float64Array[];
  /** The rows of R⁻¹. Row j holds the weights that turn coordinates in the basis into coefficient j. */
  weights: number[][];
}

export interface LeastSquaresFit extends Design {
  coefficients: number[];
  residuals: Float64Array;
  /** The rows less the coefficients. */
  freedom: number;
  residualDeviation: number;
}

/** A column with less than this share of its length outside the span of those before it adds nothing. */
const RANK_TOLERANCE = 1e-7;

/** Undefined when there are no more rows than columns, or the columns cannot be told apart. */
export function factorDesign(rows: number[][]): Design | undefined {
  if (rows.length === 0 || rows.length <= rows[0].length) return undefined;
  const qr = new QrDecomposition(new Matrix(rows));
  const [q, r] = [qr.orthogonalMatrix, qr.upperTriangularMatrix];
  const diagonal = r.diag();
  if (diagonal.some((pivot, j) => !(Math.abs(pivot) > RANK_TOLERANCE * Math.hypot(...r.getColumn(j)))))
    return undefined;
  return { basis: diagonal.map((_, j) => new Float64Array(q.getColumn(j))), weights: inverse(r).to2DArray() };
}

export function combineColumns(columns: Float64Array[], factors: number[]): Float64Array {
  const sum = new Float64Array(columns[0].length);
  columns.forEach((column, j) => {
    for (let row = 0; row < sum.length; row++) sum[row] += factors[j] * column[row];
  });
  return sum;
}

export function fitLeastSquares(rows: number[][], values: Float64Array): LeastSquaresFit | undefined {
  const design = factorDesign(rows);
  if (!design) return undefined;
  const coordinates = design.basis.map((column) => dot(column, values));
  const residuals = combineColumns(design.basis, coordinates).map((fitted, row) => values[row] - fitted);
  const freedom = values.length - coordinates.length;
  return {
    ...design,
    coefficients: design.weights.map((weights) => dot(weights, coordinates)),
    residuals,
    freedom,
    residualDeviation: Math.sqrt(dot(residuals, residuals) / freedom),
  };
}

/** A design row x in the basis: xᵀR⁻¹. Its squared length is the row's leverage. */
export function rowInBasis({ weights }: Design, row: number[]): number[] {
  return row.map((_, j) => row.reduce((sum, term, i) => sum + term * weights[i][j], 0));
}

/** The fit with one more term, at far less cost than fitting anew. Undefined when the term adds nothing. */
export function withTerm(fit: LeastSquaresFit, term: Float64Array): LeastSquaresFit | undefined {
  const coordinates = fit.basis.map((column) => dot(column, term));
  const outside = combineColumns([term, ...fit.basis], [1, ...coordinates.map((coordinate) => -coordinate)]);
  const length = Math.sqrt(dot(outside, outside));
  if (fit.freedom < 2 || !(length > RANK_TOLERANCE * Math.sqrt(dot(term, term)))) return undefined;
  const direction = combineColumns([outside], [1 / length]);
  const along = dot(direction, fit.residuals);
  const residuals = combineColumns([fit.residuals, direction], [1, -along]);
  const weights = [
    ...fit.weights.map((row) => [...row, -dot(row, coordinates) / length]),
    [...coordinates.map(() => 0), 1 / length],
  ];
  return {
    basis: [...fit.basis, direction],
    weights,
    coefficients: weights.map((row, j) => (fit.coefficients[j] ?? 0) + along * row[row.length - 1]),
    residuals,
    freedom: fit.freedom - 1,
    residualDeviation: Math.sqrt(dot(residuals, residuals) / (fit.freedom - 1)),
  };
}
