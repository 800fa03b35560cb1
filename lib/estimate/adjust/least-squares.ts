import type { EstimatorSettings } from "../settings.js";
import type { EquationEpoch, StationEquations } from "../station-equations.js";
import { type Constraint, NormalEquations } from "./normal-equations.js";
import { layOutParameters, type ParameterLayout } from "./parameters.js";
import { addPriors } from "./priors.js";
import { SatelliteClocks } from "./satellite-clocks.js";
import type { SkylineMatrix } from "./skyline.js";
import { StationBlock } from "./station-block.js";
import { addWetWalk, wetKnots } from "./wet-walk.js";

export interface Adjustment {
  stations: StationEquations[];
  settings: EstimatorSettings;
  /** How far the satellite clocks may leave the product's. Without it they are held: precise point positioning. */
  satelliteClockSigmaM?: number;
}

export interface Fit {
  layout: ParameterLayout;
  estimates: Float64Array;
  /** The Cholesky factor of the normal matrix. */
  factor: SkylineMatrix;
}

/** Calls `visit` for each constellation at each epoch, with the blocks of the stations that observed then. */
function forEachEpoch(blocks: StationBlock[], visit: (present: StationBlock[]) => void): void {
  const byClockIndex: [StationBlock, EquationEpoch][][] = [];
  for (const block of blocks) {
    for (const epoch of block.equations.epochs) (byClockIndex[epoch.clockIndex] ??= []).push([block, epoch]);
  }
  byClockIndex.forEach((members) => {
    const present: StationBlock[] = [];
    for (const [block, epoch] of members) {
      block.moveTo(epoch);
      if (block.rowCount > 0) present.push(block);
    }
    visit(present);
  });
}

/** One solution with the current weights. The residuals are written to the stations' columns. */
export function solveLeastSquares(
  { stations, settings, satelliteClockSigmaM }: Adjustment,
  constraintsFor?: (layout: ParameterLayout) => Constraint[],
): Fit {
  const layout = layOutParameters(stations, settings);
  const blocks = stations.map((equations, station) => new StationBlock(equations, layout.stations[station], settings));
  const normals = new NormalEquations(layout.firstColumn);
  for (const { equations, parameters } of blocks) addPriors(normals, equations, parameters, settings);
  addWetWalk(normals, wetKnots(stations, layout), settings);
  for (const constraint of constraintsFor?.(layout) ?? []) normals.constrain(constraint);
  forEachEpoch(blocks, (present) => {
    for (const block of present) block.addTo(normals);
    if (satelliteClockSigmaM) new SatelliteClocks(present, satelliteClockSigmaM).eliminateFrom(normals);
  });
  const estimates = normals.solve();
  forEachEpoch(blocks, (present) => {
    for (const block of present) block.subtractEstimates(estimates);
    const clocksM = satelliteClockSigmaM ? new SatelliteClocks(present, satelliteClockSigmaM).estimatesM() : undefined;
    for (const block of present) block.subtractClocks(clocksM);
  });
  return { layout, estimates, factor: normals.matrix };
}
