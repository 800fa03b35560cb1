// Simulated daily solutions of a South American network, with known truth.
import type { DaySolutions, SolvedPosition } from "../../lib/positions/positions.js";
import type { SinexFile } from "../../lib/formats/stations/stations.js";
import { RAD_PER_DEG } from "../../lib/geodesy/constants.js";
import {
  cartesianFromGeodetic,
  fromLocal,
  geodeticFromCartesian,
  localAxes,
  toLocal,
} from "../../lib/geodesy/ellipsoid.js";
import { add, scale, subtract, type Vector3 } from "../../lib/geodesy/vector.js";
import { seededRandom } from "../../lib/simulate/random.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";

export const SUNDAY = mjdFromCivil(2010, 2, 21);
export const QUAKE = mjdFromCivil(2010, 2, 27);

const PLACES_DEG = {
  BOGT: [4.6, -74.1],
  BRAZ: [-15.9, -47.9],
  CONZ: [-36.8, -73],
  ISPA: [-27.1, -109.3],
  LPGS: [-34.9, -57.9],
  RIOP: [-1.7, -78.7],
};
export const TRUTH_M: Record<string, Vector3> = Object.fromEntries(
  Object.entries(PLACES_DEG).map(([station, [latDeg, lonDeg]]) => [
    station,
    cartesianFromGeodetic({ latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG, heightM: 300 }),
  ]),
);
export const STATIONS = Object.keys(TRUTH_M);

const axesOf = (station: string) => localAxes(geodeticFromCartesian(TRUTH_M[station]));
export const moved = (station: string, enuMm: Vector3) =>
  add(TRUTH_M[station], fromLocal(axesOf(station), scale(enuMm, 1e-3)));
export const errorEnuMm = ({ station, positionM }: { station: string; positionM: Vector3 }) =>
  scale(toLocal(axesOf(station), subtract(positionM, TRUTH_M[station])), 1000);

export function solvedAt(
  station: string,
  positionM: Vector3,
  sigmaM = 0.002,
  antenna = "AOAD/M_T NONE",
): SolvedPosition {
  const positionCovarianceM2 = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1).map((unit) => unit * sigmaM ** 2);
  return {
    status: "solved",
    station,
    positionM,
    positionCovarianceM2,
    report: { receiver: "SIMULATED", antenna, products: { frame: "IGS05" } },
  };
}

interface Scenario {
  days: number;
  firstMjd?: number;
  stations?: string[];
  positionM?: (station: string, mjd: number) => Vector3;
  noiseM?: number;
  /** Makes it a network solution, whose stations share an error of this size each day. */
  sharedNoiseM?: number;
  seed?: number;
}

export function simulateDays(scenario: Scenario): DaySolutions[] {
  const { days, firstMjd = SUNDAY, stations = STATIONS, noiseM = 0.002, sharedNoiseM = 0, seed = 1 } = scenario;
  const random = seededRandom(seed);
  const noise = (sigmaM: number) => scale([random.normal(), random.normal(), random.normal()], sigmaM);
  const size = 3 * stations.length;
  const covarianceM2 = new Float64Array(size * size).map((_, index) => {
    const [row, column] = [Math.floor(index / size), index % size];
    return (row % 3 === column % 3 ? sharedNoiseM ** 2 : 0) + (row === column ? 0.002 ** 2 : 0);
  });
  return Array.from({ length: days }, (_, day) => {
    const [mjd, sharedM] = [firstMjd + day, noise(sharedNoiseM)];
    const observedM = (station: string) =>
      add(scenario.positionM?.(station, mjd) ?? TRUTH_M[station], add(sharedM, noise(noiseM)));
    return {
      mjd,
      days: stations.map((station) => solvedAt(station, observedM(station), Math.hypot(0.002, sharedNoiseM))),
      covariances: sharedNoiseM > 0 ? [{ stations, covarianceM2 }] : [],
    };
  });
}

/** A weekly solution without velocities. */
export function referenceOf(positionsM = TRUTH_M, fromMjd = SUNDAY, file = "truth.snx"): SinexFile {
  const period = { fromMjd, toMjd: fromMjd + 7 };
  const solutions = Object.entries(positionsM).map(([station, positionM]) => {
    return {
      station,
      solution: 1,
      ...period,
      epochMjd: fromMjd + 3.5,
      positionM,
      sigmaM: [0.001, 0.001, 0.001] as Vector3,
    };
  });
  return { file, agency: "SIM", ...period, sites: [], equipment: [], windows: [], solutions };
}
