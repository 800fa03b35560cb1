// The linear similarity transformation of the IERS Conventions (2010), equation 4.3.
import { Matrix } from "ml-matrix";
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { add, cross, scale, subtract, type Vector3 } from "../geodesy/vector.js";
import {
  blockDiagonal,
  type CoordinateSet,
  invertCovariance,
  type Member,
  ownBlock,
  rowsOf,
  vectorAt,
} from "./coordinate-set.js";
import { outlierScores } from "./outlier-test.js";
import { type Helmert, HELMERT_GROUPS, type HelmertGroup } from "./positions.js";

const RAD_PER_MAS = RAD_PER_DEG / 3_600_000;
// prettier-ignore
const AXES: Vector3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** How far a position moves, in metres, for each millimetre, milliarcsecond or part per billion. */
const PARTIALS: Record<HelmertGroup, (positionM: Vector3) => Vector3[]> = {
  translation: () => AXES.map((axis) => scale(axis, 1e-3)),
  rotation: (positionM) => AXES.map((axis) => scale(cross(axis, positionM), RAD_PER_MAS)),
  scale: (positionM) => [scale(positionM, 1e-9)],
};

export interface HelmertFit {
  groups: HelmertGroup[];
  values: Matrix;
  covariance: Matrix;
  /** Turns the reference's departures from the positions into `values`. */
  gain: Matrix;
  /** For each station, as `outlierScores`. */
  scores: number[];
}

export function parameterCount(groups: readonly HelmertGroup[]): number {
  return [...new Set(groups)].reduce((count, group) => count + (group === "scale" ? 1 : 3), 0);
}

/** Two stations leave the rotation about the line between them open. */
export function stationsNeeded(groups: readonly HelmertGroup[]): number {
  const count = parameterCount(groups);
  return groups.includes("rotation") ? Math.max(2, Math.ceil((count + 1) / 3)) : Math.ceil(count / 3);
}

function design(members: Member[], groups: HelmertGroup[]): Matrix {
  return new Matrix(
    members.flatMap(({ positionM }) =>
      new Matrix(groups.flatMap((group) => PARTIALS[group](positionM))).transpose().to2DArray(),
    ),
  );
}

function solveWeighted(
  partials: Matrix,
  covarianceM2: Matrix,
): { weight: Matrix; gain: Matrix; covariance: Matrix } | undefined {
  const weight = invertCovariance(covarianceM2);
  if (!weight) return undefined;
  const weighted = partials.transpose().mmul(weight);
  const covariance = invertCovariance(weighted.mmul(partials));
  return covariance && { weight, covariance, gain: covariance.mmul(weighted) };
}

/**
 * The set's covariance includes that of the reference. Undefined if its stations do not determine the parameters.
 * The outlier test uses the correlations between stations. The parameters do not: a fit with them would leave in
 * place a shift that the covariance can explain, such as a network's common error in height.
 */
export function fitHelmert(
  { members, covarianceM2 }: CoordinateSet,
  referencesM: Vector3[],
  wanted: readonly HelmertGroup[],
): HelmertFit | undefined {
  const groups = HELMERT_GROUPS.filter((group) => wanted.includes(group));
  const partials = design(members, groups);
  const correlated = solveWeighted(partials, covarianceM2);
  const gain = solveWeighted(partials, blockDiagonal(members.map((_, place) => ownBlock(covarianceM2, place))))?.gain;
  if (!correlated || !gain) return undefined;
  const departuresM = Matrix.columnVector(
    members.flatMap(({ positionM }, place) => subtract(referencesM[place], positionM)),
  );
  const residualsM = Matrix.sub(departuresM, partials.mmul(correlated.gain.mmul(departuresM)));
  return {
    groups,
    values: gain.mmul(departuresM),
    covariance: gain.mmul(covarianceM2).mmul(gain.transpose()),
    gain,
    scores: outlierScores(
      residualsM,
      correlated.weight,
      partials.mmul(correlated.covariance).mmul(partials.transpose()),
    ),
  };
}

export function transformMembers(members: Member[], { groups, values }: HelmertFit): Member[] {
  const shiftsM = design(members, groups).mmul(values);
  return members.map((member, place) => ({ ...member, positionM: add(member.positionM, vectorAt(shiftsM, place)) }));
}

/** For the set whose members at `usedPlaces` gave the fit: what they share drops out, and the fit's own error comes in. */
export function transformCovariance(
  { members, covarianceM2 }: CoordinateSet,
  usedPlaces: number[],
  fit: HelmertFit,
): Matrix {
  const partials = design(members, fit.groups);
  const shared = partials.mmul(fit.gain.mmul(covarianceM2.subMatrixRow(rowsOf(usedPlaces))));
  return partials.mmul(fit.covariance).mmul(partials.transpose()).add(covarianceM2).sub(shared).sub(shared.transpose());
}

export function namedParameters(groups: HelmertGroup[], values: number[]): Helmert {
  const rest = [...values];
  const nextVector = (): Vector3 => rest.splice(0, 3) as Vector3;
  return {
    ...(groups.includes("translation") && { translationMm: nextVector() }),
    ...(groups.includes("rotation") && { rotationMas: nextVector() }),
    ...(groups.includes("scale") && { scalePpb: rest[0] }),
  };
}
