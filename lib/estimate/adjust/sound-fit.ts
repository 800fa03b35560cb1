import { SYSTEM_NAMES } from "../../geodesy/bands.js";
import { countDropped } from "../drop-reasons.js";
import { UnsolvableError } from "../solution.js";
import type { StationEquations } from "../station-equations.js";
import { SYSTEM_LETTERS } from "../systems.js";
import type { Fit } from "./least-squares.js";
import type { StationParameters } from "./parameters.js";
import { isPhaseRejected, noiseRatios } from "./robust.js";

/** Sound data leaves residuals of 0.5 to 1.5 times their a priori error, and an RMS of 4 to 15 mm. */
const MAX_NOISE_RATIO = 4;
const MAX_PHASE_RMS_M = 0.05;
const MAX_OUTLIER_SHARE = 0.3;
/** What the total delay can be above the a priori hydrostatic one, anywhere on Earth. */
const WET_DELAY_RANGE_M = [-0.3, 0.9];
const REMEDY = "Check that the antenna stood still and that the products are the day's, and run gnss-vapor qc.";

interface PhaseFit {
  system: number;
  rmsM: number;
  outlierShare: number;
  /** How near it comes to the nearest of the limits; over 1 is unsound. */
  strain: number;
}

/** Of each constellation in use, the worst first. */
function phaseFits(equations: StationEquations): PhaseFit[] {
  const { arc, systemIndex, phaseResidualM } = equations;
  const sums = SYSTEM_LETTERS.map(() => ({ kept: 0, rejected: 0, squaresM2: 0 }));
  for (let row = 0; row < equations.rowCount; row++) {
    if (arc[row] < 0) continue;
    const own = sums[systemIndex[row]];
    if (isPhaseRejected(equations, row)) own.rejected++;
    else {
      own.kept++;
      own.squaresM2 += phaseResidualM[row] ** 2;
    }
  }
  const ratios = noiseRatios(equations, phaseResidualM);
  return sums
    .flatMap(({ kept, rejected, squaresM2 }, system) => {
      const [rmsM, outlierShare] = [Math.sqrt(squaresM2 / Math.max(1, kept)), rejected / (kept + rejected)];
      const strain = Math.max(
        ratios[system] / MAX_NOISE_RATIO,
        rmsM / MAX_PHASE_RMS_M,
        outlierShare / MAX_OUTLIER_SHARE,
      );
      return kept + rejected > 0 ? { system, rmsM, outlierShare, strain } : [];
    })
    .sort((a, b) => b.strain - a.strain);
}

/** Takes out the constellation that fits worst, if it is unsound and not the only one. True if it did. */
export function dropUnsoundSystem(equations: StationEquations): boolean {
  const [worst, ...others] = phaseFits(equations);
  if (others.length === 0 || worst.strain <= 1) return false;
  let count = 0;
  for (let row = 0; row < equations.rowCount; row++) {
    if (equations.systemIndex[row] !== worst.system || equations.arc[row] < 0) continue;
    equations.arc[row] = -1;
    count++;
  }
  countDropped(equations.samples.dropped, "outlier", count);
  equations.wetLoosening.fill(1);
  equations.notices.push(
    `${SYSTEM_NAMES[SYSTEM_LETTERS[worst.system]]} is left out: its phase does not fit the model. Check that the ANTEX file is the one that the products name.`,
  );
  return true;
}

/** Throws an UnsolvableError when the station's fit cannot be trusted. */
export function requireSoundFit(equations: StationEquations, { wet }: StationParameters, { estimates }: Fit): void {
  const [{ rmsM, outlierShare, strain }] = phaseFits(equations);
  if (!(strain <= 1)) {
    throw new UnsolvableError(
      `The phase does not fit the model: ${(1000 * rmsM).toFixed(0)} mm RMS, with ${(100 * outlierShare).toFixed(0)} % outliers. ${REMEDY}`,
    );
  }
  if (
    !wet.every(
      (parameter) => estimates[parameter] >= WET_DELAY_RANGE_M[0] && estimates[parameter] <= WET_DELAY_RANGE_M[1],
    )
  ) {
    throw new UnsolvableError(`The estimated delay is not physically possible. ${REMEDY}`);
  }
}
