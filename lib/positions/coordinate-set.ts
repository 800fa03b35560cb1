import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Period } from "../formats/stations/stations.js";
import { geodeticFromCartesian, type LocalAxes, localAxes } from "../geodesy/ellipsoid.js";
import type { Vector3 } from "../geodesy/vector.js";

/** A station between two steps, as one solution has it. */
export interface Member extends Period {
  station: string;
  segment: number;
  epochMjd: number;
  days: number;
  positionM: Vector3;
  frame: string;
}

/** Positions with their joint covariance: x, y, z of each member in turn. */
export interface CoordinateSet {
  members: Member[];
  covarianceM2: Matrix;
}

export function memberKey({ station, segment }: Pick<Member, "station" | "segment">): string {
  return `${station} ${segment}`;
}

export function eachAxis(component: (axis: number) => number): Vector3 {
  return [component(0), component(1), component(2)];
}

export function axesAt(positionM: Vector3): LocalAxes {
  return localAxes(geodeticFromCartesian(positionM));
}

/** The matrix rows that belong to the members at these places. */
export function rowsOf(places: number[]): number[] {
  return places.flatMap((place) => [3 * place, 3 * place + 1, 3 * place + 2]);
}

export function ownBlock(matrix: Matrix, place: number): Matrix {
  return matrix.subMatrix(3 * place, 3 * place + 2, 3 * place, 3 * place + 2);
}

export function vectorAt(column: Matrix, place: number): Vector3 {
  return eachAxis((axis) => column.get(3 * place + axis, 0));
}

export function subset({ members, covarianceM2 }: CoordinateSet, places: number[]): CoordinateSet {
  const rows = rowsOf(places);
  return { members: places.map((place) => members[place]), covarianceM2: covarianceM2.selection(rows, rows) };
}

export function blockDiagonal(blocks: Matrix[]): Matrix {
  const size = blocks.reduce((sum, { rows }) => sum + rows, 0);
  const matrix = Matrix.zeros(size, size);
  let first = 0;
  for (const block of blocks) {
    matrix.setSubMatrix(block, first, first);
    first += block.rows;
  }
  return matrix;
}

/** Sets that are independent of each other, as one. */
export function joinSets(sets: CoordinateSet[]): CoordinateSet {
  return {
    members: sets.flatMap(({ members }) => members),
    covarianceM2: blockDiagonal(sets.map(({ covarianceM2 }) => covarianceM2)),
  };
}

function isStationByStation(matrix: Matrix): boolean {
  for (let row = 3; row < matrix.rows; row++) {
    for (let column = 0; column < row - (row % 3); column++) if (matrix.get(row, column) !== 0) return false;
  }
  return matrix.rows > 3 && matrix.rows % 3 === 0;
}

/** Undefined unless the matrix is positive definite. Rounding errors in its symmetry are averaged out. */
export function invertCovariance(matrix: Matrix): Matrix | undefined {
  // Stations that were solved alone are the usual case, and their blocks invert far faster than the whole.
  if (isStationByStation(matrix)) {
    const blocks = Array.from({ length: matrix.rows / 3 }, (_, place) => invertCovariance(ownBlock(matrix, place)));
    return blocks.every((block) => block !== undefined) ? blockDiagonal(blocks) : undefined;
  }
  const symmetric = Matrix.add(matrix, matrix.transpose()).div(2);
  if (!Number.isFinite(symmetric.sum())) return undefined;
  const factor = new CholeskyDecomposition(symmetric);
  return factor.isPositiveDefinite() ? factor.solve(Matrix.eye(matrix.rows)) : undefined;
}

/** The Earth-fixed covariance of independent errors east, north and up. */
export function covarianceFromLocal(positionM: Vector3, sigmaEnu: Vector3): Matrix {
  const { east, north, up } = axesAt(positionM);
  const scaled = new Matrix([east, north, up]).mulColumnVector(sigmaEnu);
  return scaled.transpose().mmul(scaled);
}

export function sigmasOf(covariance: Matrix): Vector3 {
  return eachAxis((axis) => Math.sqrt(covariance.get(axis, axis)));
}

export function localSigmas(covariance: Matrix, { east, north, up }: LocalAxes): Vector3 {
  const rotation = new Matrix([east, north, up]);
  return sigmasOf(rotation.mmul(covariance).mmul(rotation.transpose()));
}
