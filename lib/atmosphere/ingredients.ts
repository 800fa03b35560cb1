import type { Geodetic } from "../geodesy/ellipsoid.js";
import type { ExcludedPeriod } from "./flags.js";
import type { MetSource } from "./weather-model.js";

/** NaN is a missing value. */
export type Column = Float64Array | Float32Array;

/** The day's own weather that is not the station's barometer. */
export type OutsideGroup = "nearby" | "reanalysis";

/** The columns that a station may lack altogether. */
type OptionalName =
  // Measured, and reduced to the antenna's height.
  | "pressureHpa"
  | "temperatureK"
  | "humidityPercent"
  // From weather stations and from reanalyses: at the antenna's height, but with no offset removed.
  | `${OutsideGroup}${"PressureHpa" | "TemperatureK" | "HumidityPercent"}`
  | "modelPressureHpa"
  | "modelTemperatureK"
  | "modelHumidityPercent"
  | "modelMeanTemperatureK"
  // What delay files and z-files assumed or published.
  | "fileZhdMm"
  | "filePressureHpa"
  | "fileTemperatureK"
  | "fileMeanTemperatureK"
  | "publishedPwMm"
  // Another producer's delay at the same time.
  | "referenceZtdMm"
  | "gradientNorthMm"
  | "gradientNorthSigmaMm"
  | "gradientEastMm"
  | "gradientEastSigmaMm";

export type OptionalColumns = Partial<Record<OptionalName, Column>>;

/** Each row's place in `weatherOrigins`, wherever the group has a pressure. */
export type OriginColumns = Partial<Record<`${OutsideGroup}Origin`, Uint8Array>>;

/** A source's pressure less that of the sources before it, where both have a sound value. */
export interface PressureOffset {
  /** The source that gave most of the other side. */
  against: MetSource;
  epochs: number;
  days: number;
  meanHpa: number;
  deviationHpa: number;
  /** Given for an overlap of 60 days or more, or of a year if the two do not follow the same weather. */
  driftHpaPerYear?: number;
  /** Whether `auto` takes the mean off this source's pressure. */
  isRemoved: boolean;
}

/** One source of a station's pressure. */
export interface WeatherOrigin {
  source: MetSource;
  /** The weather station's name, or the file's. */
  name?: string;
  sigmaHpa: number;
  distanceKm?: number;
  /** How far up a pressure that was reduced to sea level had to be carried. */
  fromSeaM?: number;
  /** Epochs that are not used, since the pressure is too far from the climate at the antenna. */
  implausibleEpochs?: number;
  offset?: PressureOffset;
}

/** Everything but the columns; it survives JSON. */
export interface IngredientsHeader {
  station: string;
  /** The antenna. Without it there is no model weather, and only a file's own hydrostatic delay can give PW. */
  position?: Geodetic;
  /** Who estimated the delays, in order of precedence. */
  producers: string[];
  excluded: ExcludedPeriod[];
  /** In the order in which `auto` tries them. Files written by version 0.1 lack it. */
  weatherOrigins?: WeatherOrigin[];
}

/** All that one station's PW is made from, a row an epoch, so that it can be converted in any way. */
export interface Ingredients extends IngredientsHeader, OptionalColumns, OriginColumns {
  /** Strictly ascending. */
  timeMs: Float64Array;
  ztdMm: Column;
  ztdSigmaMm: Column;
  /** A place in `producers`. */
  producer: Uint8Array;
  /** A place in MET_SOURCES: the model that gave the row's modelled pressure. */
  modelSource: Uint8Array;
  /** The bits of FLAG that do not depend on the conversion. */
  flags: Uint32Array;
}
