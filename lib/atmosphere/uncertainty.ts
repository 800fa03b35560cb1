// The standard errors that enter PW's uncertainty beside the delay's own.
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { MET_SOURCES, type MetSource } from "./weather-model.js";

/** For a delay that comes without a formal error: the stated accuracy of the IGS final product. */
export const ASSUMED_ZTD_SIGMA_MM = 4;

export const MEAN_TEMPERATURE_SIGMA_K = { given: 3, fromMeasured: 4.7, fromModel: 6 };

/** By place in MET_SOURCES. A climate model misses the day's weather, which grows towards the poles. */
export function pressureSigmasHpa(site?: Geodetic): number[] {
  const known: Partial<Record<MetSource, number>> = { measured: 0.5, file: 2, vmf1: 1.5, vmf3: 1.5 };
  return MET_SOURCES.map((source) => known[source] ?? 2 + 12 * Math.sin(site?.latRad ?? NaN) ** 2);
}

/** At the source's own place and height. Altimeter settings are rounded, often down to a whole hPa. */
const OUTSIDE_SIGMA_HPA: Partial<Record<MetSource, number>> = {
  nearby: 0.5,
  altimeter: 0.6,
  "sea-level": 0.8,
  era5: 0.7,
};
const OTHER_REANALYSIS_SIGMA_HPA = 1;
/** The slope of the pressure field under a wind of 10 m/s at middle latitudes. */
const SIGMA_HPA_PER_KM = 0.012;
/** An error of 3 K in the temperature of the air between two heights. */
const SIGMA_HPA_PER_M_CARRIED = 0.0012;
/** The air between a station and sea level does not exist, and each weather service imagines it in its own way. */
const SIGMA_HPA_PER_M_FROM_SEA = 0.002;

/** How far a pressure is taken to reach the antenna. */
export interface Journey {
  distanceKm: number;
  /** Through real air. */
  carriedM: number;
  /** Up from sea level, for a pressure that was reduced to it. */
  fromSeaM: number;
}

export function outsideSigmaHpa(source: MetSource, journey: Journey, statedHpa?: number): number {
  return Math.hypot(
    statedHpa ?? OUTSIDE_SIGMA_HPA[source] ?? OTHER_REANALYSIS_SIGMA_HPA,
    SIGMA_HPA_PER_KM * journey.distanceKm,
    SIGMA_HPA_PER_M_CARRIED * journey.carriedM,
    SIGMA_HPA_PER_M_FROM_SEA * journey.fromSeaM,
  );
}
