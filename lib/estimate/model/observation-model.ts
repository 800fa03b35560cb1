import { gradientMapping, hydrostaticMapping, type MappingCoefficients, wetMapping } from "../../atmosphere/mapping.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { geodeticFromCartesian, type LocalAxes, localAxes } from "../../geodesy/ellipsoid.js";
import { add, norm, type Vector3 } from "../../geodesy/vector.js";
import type { DayProducts } from "../day-products.js";
import { knotBefore } from "../knots.js";
import type { SampledEpoch, SampledTrack } from "../samples.js";
import type { EstimatorSettings } from "../settings.js";
import { PARTIAL, type StationEquations } from "../station-equations.js";
import { narrowLaneM } from "../systems.js";
import { LineOfSight } from "./line-of-sight.js";
import type { AntennaSetup } from "./receiver-antennas.js";
import { STATE } from "./satellite-states.js";
import { SecondOrderIonosphere } from "./second-order-ionosphere.js";
import { siteMotion } from "./site-motion.js";
import { windUpCycles } from "./wind-up.js";

function compassDeg(east: number, north: number): number {
  return Math.atan2(-east, -north) / RAD_PER_DEG + 180;
}

function along(vector: Vector3, x: number, y: number, z: number): number {
  return vector[0] * x + vector[1] * y + vector[2] * z;
}

/** What one station should have observed, but for its clock, the wet delay and the ambiguities. */
export class ObservationModel {
  private readonly equations: StationEquations;
  private readonly products: DayProducts;
  private readonly settings: EstimatorSettings;
  private readonly setups: AntennaSetup[];
  private readonly axes: LocalAxes;
  private readonly motionM: (secondOfDay: number) => Vector3;
  readonly ionosphere?: SecondOrderIonosphere;
  private readonly sight = new LineOfSight();
  /** By satellite, so that the wind-up runs on past whole turns. */
  private readonly lastWindUpCycles: Float64Array;

  // Of the current epoch.
  private setup: AntennaSetup;
  private mapping: MappingCoefficients;
  private state: Float64Array = new Float64Array(0);
  private markerM: Vector3 = [0, 0, 0];
  private zhdM = 0;
  private tagOffsetS = 0;
  private secondOfDay = 0;

  constructor(equations: StationEquations, setups: AntennaSetup[], products: DayProducts, settings: EstimatorSettings) {
    this.equations = equations;
    this.products = products;
    this.settings = settings;
    this.setups = setups;
    this.setup = setups[0];
    this.mapping = equations.atmosphere.mapping[0];
    this.axes = localAxes(geodeticFromCartesian(equations.aprioriPositionM));
    this.motionM = siteMotion(equations.aprioriPositionM, products, equations.day.oceanLoading);
    this.lastWindUpCycles = new Float64Array(products.states.satellites.length);
    if (settings.secondOrderIonosphere)
      this.ionosphere = new SecondOrderIonosphere(products.ionosphere, products.mjd, equations.aprioriPositionM);
  }

  moveTo({ secondOfDay, tagOffsetS, fileEpoch }: SampledEpoch): void {
    const { zhdM, mapping } = this.equations.atmosphere;
    const knot = knotBefore(secondOfDay, this.settings.ztdKnotSpacingS);
    const fraction = secondOfDay / this.settings.ztdKnotSpacingS - knot;
    this.zhdM = zhdM[knot] + fraction * (zhdM[knot + 1] - zhdM[knot]);
    this.mapping = mapping[knot + Math.round(fraction)];
    this.setup = this.setups.findLast(({ fromEpoch }) => fromEpoch <= fileEpoch) ?? this.setup;
    this.state = this.products.states.at(secondOfDay).values;
    this.markerM = add(this.equations.aprioriPositionM, this.motionM(secondOfDay));
    this.tagOffsetS = tagOffsetS;
    this.secondOfDay = secondOfDay;
  }

  /** Writes the row's misfits, partials and direction. False, and nothing written, below the cutoff. */
  linearise(row: number, track: SampledTrack, sample: number): boolean {
    const { satelliteIndex, frequenciesHz, transmitter } = track;
    const codeM = track.codeM[sample];
    const { equations, sight, state, axes } = this;
    const at = satelliteIndex * STATE.size;
    sight.trace(state, at, this.tagOffsetS, codeM, this.markerM);
    const up = sight.along(axes.up);
    const elevationDeg = Math.asin(up) / RAD_PER_DEG;
    if (!(elevationDeg >= this.settings.cutoffDeg && elevationDeg > 0)) return false;
    const east = sight.along(axes.east);
    const north = sight.along(axes.north);
    const level = Math.sqrt(east * east + north * north);
    const azimuthDeg = compassDeg(east, north);

    const bodyX = -sight.along(state, at + STATE.bodyX);
    const bodyY = -sight.along(state, at + STATE.bodyY);
    const bodyZ = Math.sqrt(1 - bodyX * bodyX - bodyY * bodyY);
    const receiver = this.setup.patterns[satelliteIndex];
    const commonM =
      sight.rangeM -
      along(this.setup.eccentricityEnuM, east, north, up) -
      along(receiver.offsetM, north, east, up) -
      along(transmitter.offsetM, bodyX, bodyY, bodyZ) +
      sight.shapiroDelayM(norm(this.markerM)) -
      sight.satelliteClockM +
      this.zhdM * hydrostaticMapping(this.mapping, up);
    const patternsM =
      receiver.variationM(90 - elevationDeg, azimuthDeg) +
      transmitter.variationM(Math.acos(bodyZ) / RAD_PER_DEG, compassDeg(bodyX, bodyY));

    let windUp = windUpCycles(sight, state, at, axes);
    windUp += Math.round(this.lastWindUpCycles[satelliteIndex] - windUp);
    this.lastWindUpCycles[satelliteIndex] = windUp;
    const windUpM = windUp * narrowLaneM(frequenciesHz);
    const ionosphereM = this.ionosphere?.phaseDelayM([sight.x, sight.y, sight.z], this.secondOfDay, frequenciesHz) ?? 0;

    equations.phaseMisfitM[row] = track.phaseM[sample] - commonM - patternsM - windUpM - ionosphereM;
    equations.codeMisfitM[row] = codeM - commonM + 2 * ionosphereM;
    equations.wideLaneCycles[row] =
      track.wideLaneCycles[sample] +
      along(receiver.wideLaneOffsetCycles, north, east, up) +
      (this.products.biases.needsAntennaOffsets ? along(transmitter.wideLaneOffsetCycles, bodyX, bodyY, bodyZ) : 0);
    equations.satelliteIndex[row] = satelliteIndex;
    equations.elevationDeg[row] = elevationDeg;
    equations.azimuthDeg[row] = azimuthDeg;

    const { partials } = equations;
    const first = row * PARTIAL.size;
    const gradient = gradientMapping(up, level) / Math.max(level, 1e-9);
    partials[first + PARTIAL.position] = -sight.x;
    partials[first + PARTIAL.position + 1] = -sight.y;
    partials[first + PARTIAL.position + 2] = -sight.z;
    partials[first + PARTIAL.wet] = wetMapping(this.mapping, up);
    partials[first + PARTIAL.northGradient] = gradient * north;
    partials[first + PARTIAL.eastGradient] = gradient * east;
    return true;
  }
}
