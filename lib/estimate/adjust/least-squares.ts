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
  leastSquares: LeastSquares;
}

/** One constellation at one epoch: the stations that observed then. */
type SharedEpoch = { block: StationBlock; epoch: EquationEpoch }[];

function sharedEpochs(blocks: StationBlock[]): SharedEpoch[] {
  const byClockIndex: SharedEpoch[] = [];
  for (const block of blocks) {
    for (const epoch of block.equations.epochs) (byClockIndex[epoch.clockIndex] ??= []).push({ block, epoch });
  }
  return Object.values(byClockIndex);
}

/** Moves the blocks to the epoch, and returns those that have rows in use. */
function moveTogether(members: SharedEpoch): StationBlock[] {
  const present: StationBlock[] = [];
  for (const { block, epoch } of members) {
    block.moveTo(epoch);
    if (block.rowCount > 0) present.push(block);
  }
  return present;
}

/** The normal equations with the current weights. They can be solved many times, under different constraints. */
class LeastSquares {
  readonly layout: ParameterLayout;
  private readonly epochs: SharedEpoch[];
  private readonly normals: NormalEquations;
  private readonly satelliteClockSigmaM?: number;

  constructor({ stations, settings, satelliteClockSigmaM }: Adjustment) {
    const layout = layOutParameters(stations, settings);
    const blocks = stations.map(
      (equations, station) => new StationBlock(equations, layout.stations[station], settings),
    );
    const normals = new NormalEquations(layout.firstColumn);
    for (const { equations, parameters } of blocks) addPriors(normals, equations, parameters, settings);
    addWetWalk(normals, wetKnots(stations, layout), settings);
    this.epochs = sharedEpochs(blocks);
    for (const members of this.epochs) {
      const present = moveTogether(members);
      for (const block of present) block.addTo(normals);
      if (satelliteClockSigmaM) new SatelliteClocks(present, satelliteClockSigmaM).eliminateFrom(normals);
    }
    [this.layout, this.normals, this.satelliteClockSigmaM] = [layout, normals, satelliteClockSigmaM];
  }

  solve(constraints: Constraint[] = []): Fit {
    const normals = new NormalEquations(this.layout.firstColumn);
    normals.matrix.copyFrom(this.normals.matrix);
    normals.rightSide.set(this.normals.rightSide);
    for (const constraint of constraints) normals.constrain(constraint);
    return { layout: this.layout, estimates: normals.solve(), factor: normals.matrix, leastSquares: this };
  }

  /** To the stations' columns. */
  writeResiduals({ estimates }: Fit): void {
    const { satelliteClockSigmaM } = this;
    for (const members of this.epochs) {
      const present = moveTogether(members);
      for (const block of present) block.subtractEstimates(estimates);
      const clocksM = satelliteClockSigmaM
        ? new SatelliteClocks(present, satelliteClockSigmaM).estimatesM()
        : undefined;
      for (const block of present) block.subtractClocks(clocksM);
    }
  }
}

/** One solution with the current weights, and its residuals. */
export function solveLeastSquares(adjustment: Adjustment): Fit {
  const fit = new LeastSquares(adjustment).solve();
  fit.leastSquares.writeResiduals(fit);
  return fit;
}
