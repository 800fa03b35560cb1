import { codeBiasRows, removeCodeBiases } from "./code-biases.js";
import { splitHiddenSlips } from "./hidden-slips.js";
import { type Adjustment, type Fit, solveLeastSquares } from "./least-squares.js";
import { reweigh } from "./robust.js";
import { dropUnsoundSystem } from "./sound-fit.js";
import { loosenWetWalk, wetKnots } from "./wet-walk.js";

const MAX_PASSES = 12;
const SETTLED_WEIGHT_SHARE = 0.002;
const SETTLED_LOOSENING = 0.2;

/** Solves again and again, until no slip is left in the residuals and the robust weights have settled. */
function settle(adjustment: Adjustment): Fit {
  const { stations, settings } = adjustment;
  for (const station of stations) {
    station.phaseResidualM.fill(0);
    station.codeResidualM.fill(0);
    reweigh(station);
  }
  const biasRows = stations.map(codeBiasRows);
  let fit = solveLeastSquares(adjustment);
  for (let pass = 1; pass < MAX_PASSES; pass++) {
    stations.forEach((station, index) => removeCodeBiases(station, biasRows[index]));
    const slips = Math.max(...stations.map(splitHiddenSlips));
    const movedShare = Math.max(...stations.map(reweigh));
    const { layout, estimates } = fit;
    const loosened = Math.max(...wetKnots(stations, layout).map((knots) => loosenWetWalk(knots, estimates, settings)));
    if (slips === 0 && movedShare < SETTLED_WEIGHT_SHARE && loosened < SETTLED_LOOSENING && pass > 1) break;
    fit = solveLeastSquares(adjustment);
  }
  return fit;
}

/** The float solution, without any constellation that does not fit. */
export function adjust(adjustment: Adjustment): Fit {
  const fit = settle(adjustment);
  return adjustment.stations.map(dropUnsoundSystem).includes(true) ? adjust(adjustment) : fit;
}
