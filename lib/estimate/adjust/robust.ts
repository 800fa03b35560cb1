import { median, SIGMA_PER_MEDIAN_DEVIATION } from "../../stats/median.js";
import type { StationEquations } from "../station-equations.js";
import { SYSTEM_LETTERS } from "../systems.js";

const CODE_TO_PHASE_SIGMA = 150;
/** The IGG III function (Yang 1994): full weight up to the first limit, none past the second, in standard deviations. */
const FULL_WEIGHT_LIMIT = 2.5;
const ZERO_WEIGHT_LIMIT = 6;
/** Rejected rows keep this much weight, so that their residuals stay defined and they can come back. */
const REJECTED_FACTOR = 1e-6;
/** Quiet data is not held to a stricter standard than this share of its a priori error. */
const MIN_NOISE_RATIO = 0.5;
/** A station's constellation that is noisier than this weighs less, so that it cannot pass its errors on to the others. */
const NOISY_RATIO = 1.5;
/** Errors last about this long, so denser samples add little and are weighted down to match. */
const ERROR_CORRELATION_S = 300;

/** The robust scatter of the residuals over their a priori standard deviations, by system index. */
export function noiseRatios(
  { arc, rowCount, phaseSigmaM, systemIndex }: StationEquations,
  residualM: Float64Array,
  sigmaFactor = 1,
): number[] {
  // A spread of 1,500 rows gives the medians well enough, and sorts quickly. The stride is odd to visit every satellite.
  const stride = Math.floor(rowCount / 1500) | 1;
  const sizes = new Float64Array(Math.ceil(rowCount / stride));
  const ratios: number[] = [];
  for (let system = 0; system < SYSTEM_LETTERS.length; system++) {
    let count = 0;
    for (let row = 0; row < rowCount; row += stride) {
      if (systemIndex[row] === system && arc[row] >= 0)
        sizes[count++] = Math.abs(residualM[row]) / (sigmaFactor * phaseSigmaM[row]);
    }
    ratios.push(Math.max(MIN_NOISE_RATIO, SIGMA_PER_MEDIAN_DEVIATION * median(sizes.subarray(0, count)) || 0));
  }
  return ratios;
}

/** That of the phase of the noisiest constellation. */
export function noiseRatio(equations: StationEquations): number {
  return Math.max(...noiseRatios(equations, equations.phaseResidualM));
}

function weightFactor(sigmas: number): number {
  if (sigmas <= FULL_WEIGHT_LIMIT) return 1;
  const taper = Math.max(0, ZERO_WEIGHT_LIMIT - sigmas) / (ZERO_WEIGHT_LIMIT - FULL_WEIGHT_LIMIT);
  return Math.max(REJECTED_FACTOR, (FULL_WEIGHT_LIMIT / sigmas) * taper * taper);
}

/** Returns the share of the total weight that moved. */
function reweighColumn(
  equations: StationEquations,
  residualM: Float64Array,
  weight: Float64Array,
  sigmaFactor: number,
): number {
  const ratios = noiseRatios(equations, residualM, sigmaFactor);
  const shares = ratios.map(
    (ratio) => Math.min(1, equations.samplingS / ERROR_CORRELATION_S) * Math.min(1, NOISY_RATIO / ratio) ** 2,
  );
  let moved = 0;
  for (let row = 0; row < equations.rowCount; row++) {
    const ratio = ratios[equations.systemIndex[row]];
    const share = shares[equations.systemIndex[row]];
    const sigmaM = sigmaFactor * equations.phaseSigmaM[row];
    const factor = weightFactor(Math.abs(residualM[row]) / (ratio * sigmaM));
    moved += Math.abs(factor - (weight[row] * sigmaM * sigmaM) / share);
    weight[row] = (share * factor) / (sigmaM * sigmaM);
  }
  return moved / equations.rowCount;
}

/** Weighs each row by its latest residual. Returns the share of the weight that moved. */
export function reweigh(equations: StationEquations): number {
  return Math.max(
    reweighColumn(equations, equations.phaseResidualM, equations.phaseWeight, 1),
    reweighColumn(equations, equations.codeResidualM, equations.codeWeight, CODE_TO_PHASE_SIGMA),
  );
}

export function isPhaseRejected({ phaseWeight, phaseSigmaM }: StationEquations, row: number): boolean {
  return phaseWeight[row] * phaseSigmaM[row] ** 2 < 2 * REJECTED_FACTOR;
}

export function isCodeRejected({ codeWeight, phaseSigmaM }: StationEquations, row: number): boolean {
  return codeWeight[row] * (CODE_TO_PHASE_SIGMA * phaseSigmaM[row]) ** 2 < 2 * REJECTED_FACTOR;
}

/** Of the phase residuals that are in use. */
export function weightedSquares(equations: StationEquations): { sum: number; count: number } {
  const squares = { sum: 0, count: 0 };
  for (let row = 0; row < equations.rowCount; row++) {
    if (equations.arc[row] < 0 || isPhaseRejected(equations, row)) continue;
    squares.sum += equations.phaseWeight[row] * equations.phaseResidualM[row] ** 2;
    squares.count++;
  }
  return squares;
}
