// Data snooping (Baarda 1968) for a station's three coordinates at once.
import { Matrix } from "ml-matrix";
import { dot, type Vector3 } from "../geodesy/vector.js";
import {
  blockDiagonal,
  type CoordinateSet,
  covarianceFromLocal,
  invertCovariance,
  ownBlock,
  vectorAt,
} from "./coordinate-set.js";

/** What formal errors miss in a sound daily position: loading, multipath, the products' errors. */
export const UNMODELLED_SIGMA_ENU_M: Vector3 = [0.004, 0.004, 0.01];
/** In standard deviations: about 25 mm across or 60 mm in height. */
export const DAY_OUTLIER_LIMIT = 6;
/** Keeps the statistic at zero, not 0/0, in a direction that nothing else checks. */
const LEAST_REDUNDANCY = 1e-6;

export function withUnmodelledErrors({ members, covarianceM2 }: CoordinateSet): CoordinateSet {
  const unmodelled = blockDiagonal(
    members.map(({ positionM }) => covarianceFromLocal(positionM, UNMODELLED_SIGMA_ENU_M)),
  );
  return { members, covarianceM2: unmodelled.add(covarianceM2) };
}

/**
 * For each station, how many standard deviations it lies from where the other data put it.
 * `fittedCovariance` is that of the adjusted observations.
 */
export function outlierScores(residuals: Matrix, weight: Matrix, fittedCovariance: Matrix): number[] {
  const weighted = weight.mmul(residuals);
  const explained = weight.mmul(fittedCovariance);
  return Array.from({ length: residuals.rows / 3 }, (_, place) => {
    const [first, last] = [3 * place, 3 * place + 2];
    const ownExplained = explained
      .subMatrix(first, last, 0, weight.rows - 1)
      .mmul(weight.subMatrix(0, weight.rows - 1, first, last));
    const inverse = invertCovariance(
      ownBlock(weight, place)
        .mul(1 + LEAST_REDUNDANCY)
        .sub(ownExplained),
    );
    const own = vectorAt(weighted, place);
    return inverse ? Math.sqrt(dot(own, vectorAt(inverse.mmul(Matrix.columnVector(own)), 0))) : 0;
  });
}
