import type { MappingCoefficients } from "../atmosphere/mapping.js";
import type { Geodetic } from "../geodesy/ellipsoid.js";
import type { OceanLoading } from "../geodesy/tides/ocean-loading.js";
import type { Vector3 } from "../geodesy/vector.js";
import type { IonosphereMaps } from "../formats/products/ionex.js";
import type {
  AntennaFile,
  AttitudeFile,
  BiasFile,
  ClockFile,
  OrbitFile,
  PoleFile,
} from "../formats/products/products.js";
import type { Observations } from "../formats/rinex/observations.js";

/** Polar motion changes by 2 mas a day, so a value this old leaves the pole tide within 0.5 mm. */
export const MAX_POLE_AGE_DAYS = 7;

/** The files that may serve a day, in the user's order. One centre's orbits and clocks are chosen among them. */
export interface ProductFiles {
  /** Those of the day and, where there are any, of the days before and after. */
  orbits: OrbitFile[];
  clocks: ClockFile[];
  antennas: AntennaFile[];
  poles: PoleFile[];
  biases: BiasFile[];
  ionosphere: IonosphereMaps[];
  attitudes?: AttitudeFile[];
}

export interface AprioriAtmosphere {
  /** Names the models in the day's report, such as "GPT, GMF". */
  description: string;
  at(site: Geodetic, mjd: number): { zhdMm: number; mapping: MappingCoefficients };
}

/** One station's data for one day. */
export interface StationDay {
  station: string;
  /** May reach beyond the day. The header's antenna and eccentricity are used as they stand. */
  observations: Observations;
  oceanLoading?: OceanLoading;
  /** Without it: GPT, and the GMF or Niell function that the settings name. The VMF mappings need it. */
  atmosphere?: AprioriAtmosphere;
  /** Holds the marker near a known position: standard deviations east, north and up. */
  constraint?: { positionM: Vector3; sigmaEnuM: Vector3 };
}
