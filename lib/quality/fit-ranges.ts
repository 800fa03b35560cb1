// A position from pseudoranges alone, for the quality check and as the estimator's first guess.
import { EARTH_ROTATION_RAD_PER_S, SPEED_OF_LIGHT_M_PER_S } from "../geodesy/constants.js";
import { SEMI_MAJOR_AXIS_M } from "../geodesy/ellipsoid.js";
import { add, cross, dot, norm, scale, subtract, unit, type Vector3 } from "../geodesy/vector.js";
import { median } from "../stats/median.js";

const MAX_PASSES = 12;
const ROUGH_ZENITH_DELAY_M = 2.3;
/** Selective availability left some 30 m. Far more means that the orbits are not those of the data. */
const MAX_MISFIT_M = 200;

export interface Range {
  /** Earth-fixed, at the time of sending. */
  satelliteM: Vector3;
  /** Free of the satellite's clock, and of the ionosphere where there are two frequencies. */
  codeM: number;
}

function linearise({ satelliteM, codeM }: Range, positionM: Vector3): { toward: Vector3; misfitM: number } {
  const sightM = subtract(satelliteM, positionM);
  const toward = unit(sightM);
  const earthTurnM = (cross(satelliteM, positionM)[2] * EARTH_ROTATION_RAD_PER_S) / SPEED_OF_LIGHT_M_PER_S;
  const delayM = ROUGH_ZENITH_DELAY_M / Math.max(0.05, dot(toward, positionM) / SEMI_MAJOR_AXIS_M);
  return { toward, misfitM: codeM - norm(sightM) - earthTurnM - delayM };
}

/** One step of robust least squares over all epochs, with each epoch's clock removed by centring. */
function improve(epochs: Range[][], positionM: Vector3): { stepM: Vector3; misfitM: number } {
  const centred = [];
  for (const ranges of epochs) {
    const rows = ranges.map((range) => linearise(range, positionM));
    const clockM = median(Float64Array.from(rows, (row) => row.misfitM));
    for (const row of rows) row.misfitM -= clockM;
    centred.push(rows);
  }
  const misfitM = median(Float64Array.from(centred.flat(), (row) => Math.abs(row.misfitM)));
  const [a, b, c, right] = Array.from({ length: 4 }, (): [number, number, number] => [0, 0, 0]);
  for (const rows of centred) {
    const weights = rows.map((row) => 1 / (1 + (row.misfitM / (5 * misfitM + 1)) ** 2));
    let sum: Vector3 = [0, 0, 0];
    for (const [at, { toward }] of rows.entries()) sum = add(sum, scale(toward, weights[at]));
    const mean = scale(sum, 1 / weights.reduce((total, weight) => total + weight));
    for (const [at, row] of rows.entries()) {
      const partial = subtract(mean, row.toward);
      for (let axis = 0; axis < 3; axis++) {
        const weighted = weights[at] * partial[axis];
        a[axis] += weighted * partial[0];
        b[axis] += weighted * partial[1];
        c[axis] += weighted * partial[2];
        right[axis] += weighted * row.misfitM;
      }
    }
  }
  // Cramer's rule.
  const numerators: Vector3 = [dot(right, cross(b, c)), dot(right, cross(c, a)), dot(right, cross(a, b))];
  return { stepM: scale(numerators, 1 / dot(a, cross(b, c))), misfitM };
}

/** Each list of ranges shares one receiver clock. Undefined when they fit no position. */
export function fitPositionM(epochs: Range[][]): Vector3 | undefined {
  const overhead = epochs.flat().reduce<Vector3>((sum, { satelliteM }) => add(sum, satelliteM), [0, 0, 0]);
  let positionM = scale(unit(overhead), SEMI_MAJOR_AXIS_M);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { stepM, misfitM } = improve(epochs, positionM);
    positionM = add(positionM, stepM);
    if (norm(stepM) < 0.2) return misfitM < MAX_MISFIT_M ? positionM : undefined;
  }
  return undefined;
}
