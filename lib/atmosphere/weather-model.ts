import type { Geodetic } from "../geodesy/ellipsoid.js";

export const MODEL_NAMES = ["gpt", "mops", "gpt2", "gpt3", "vmf1", "vmf3"] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

/** Models of the day's own weather. `reanalysis` is any other than ERA5, such as the one behind NSRDB. */
export const REANALYSIS_NAMES = ["era5", "open-meteo", "reanalysis"] as const;

/** A weather station's barometer, or the altimeter setting or sea-level pressure that a station reports. */
const NEARBY_NAMES = ["nearby", "altimeter", "sea-level"] as const;

/**
 * Where a row's hydrostatic delay came from; `file` is a delay file's own. Stored tables hold the place in this list,
 * so add new sources at the end.
 */
export const MET_SOURCES = ["none", "measured", "file", ...MODEL_NAMES, ...REANALYSIS_NAMES, ...NEARBY_NAMES] as const;
export type MetSource = (typeof MET_SOURCES)[number];

/** At the antenna. What a model does not know is absent. */
export interface ModelWeather {
  pressureHpa?: number;
  temperatureK?: number;
  humidityPercent?: number;
  meanTemperatureK?: number;
}

export interface WeatherModel {
  name: ModelName;
  /** Does the work that depends on the site once, for many dates. */
  at(site: Geodetic, station: string): (mjd: number) => ModelWeather;
}
