// Series as readers return them: one station each, ascending in time (nominal Unix milliseconds), NaN for missing.
import type { Geodetic } from "../geodesy/ellipsoid.js";
import type { REANALYSIS_NAMES } from "./weather-model.js";
import type { Standing } from "../time/precedence.js";

export interface WeatherSeries {
  /** Four upper-case characters for a GNSS site; absent when the file does not say. */
  station?: string;
  /** The name uncut, as in RIOP00ECU, where the file has more to say than `station`. */
  statedName?: string;
  file: string;
  /** A weather station's own name or number, such as an airport's code. */
  site?: string;
  /** Set when the values are a weather model's and not an instrument's. */
  model?: (typeof REANALYSIS_NAMES)[number];
  /** Where the sensor stands, for matching a weather station to a GNSS site. */
  location?: { latRad: number; lonRad: number };
  /** The barometer's height. When absent it is taken to be at the antenna. */
  sensorHeight?: { heightM: number; above: "ellipsoid" | "sea-level" };
  timeMs: Float64Array;
  /** Station pressure: what a barometer reads at `sensorHeight`. All NaN where a file has only the other kinds. */
  pressureHpa: Float64Array;
  /** The altimeter setting (QNH): station pressure carried to sea level through the standard atmosphere. */
  altimeterHpa?: Float64Array;
  /** Sea-level pressure (QFF): station pressure carried to sea level through air of the day's temperature. */
  seaLevelHpa?: Float64Array;
  /** The standard error of `pressureHpa`, where the reader knows it to be worse than its source's usual. */
  pressureSigmaHpa?: number;
  temperatureK: Float64Array;
  humidityPercent: Float64Array;
  /** The water vapour's mean temperature, where the file gives it. */
  meanTemperatureK?: Float64Array;
  /** Set for the values that a GNSS processing assumed, which need not be measurements. */
  isApriori?: boolean;
  /** The hydrostatic delay that goes with a priori values. */
  zhdMm?: Float64Array;
}

export interface StatedSetup {
  kind: "antenna" | "receiver" | "frame" | "products";
  value: string;
  /** Absent when it holds for the whole file. */
  fromMs?: number;
}

export interface DelaySeries extends Pick<Standing, "latency" | "issuedMs"> {
  station?: string;
  statedName?: string;
  file: string;
  /** Who estimated the delays: gnss-vapor, or the format or centre that they came from. */
  producer: string;
  hasUncalibratedAntenna?: boolean;
  position?: Geodetic;
  timeMs: Float64Array;
  ztdMm: Float64Array;
  ztdSigmaMm: Float64Array;
  /** Zenith gradients, as SINEX_TRO defines them. */
  gradients?: { northMm: Float64Array; northSigmaMm: Float64Array; eastMm: Float64Array; eastSigmaMm: Float64Array };
  /** The file's own hydrostatic delay, which serves where no pressure was measured. */
  zhdMm?: Float64Array;
  /** Of our own delays: the hydrostatic delay that they were solved with, and the share of a change in it that they follow. */
  apriori?: { zhdMm: Float32Array; leak: number };
  /** Kept for comparison, and never passed on as a result. */
  publishedPwMm?: Float64Array;
  /** Weather columns inside the delay file. */
  weather?: WeatherSeries;
  /** What the header says that the delays were made with. */
  setup?: StatedSetup[];
}

export interface RainSeries {
  station?: string;
  statedName?: string;
  file: string;
  location?: { latRad: number; lonRad: number };
  /** Each total's period starts at `timeMs`. */
  period: "hour" | "day" | "month";
  timeMs: Float64Array;
  rainMm: Float64Array;
}

/** Precipitable water from another instrument or a model, to compare with. It never enters a result. */
export interface ReferencePwSeries {
  /** Such as ERA5, AERONET or NSRDB; else the file's name. Series of one instrument and site are joined. */
  instrument: string;
  file: string;
  /** The GNSS station that the file names, if it does. */
  station?: string;
  site?: string;
  location?: { latRad: number; lonRad: number };
  /** Where the column of air begins, above sea level. */
  altitudeM?: number;
  /** The pressure at which the column ends, where that leaves out water that matters. */
  topHpa?: number;
  includesCloudWater?: boolean;
  /** Each value is the mean of the UTC day that its time lies in. */
  isDailyMean?: boolean;
  timeMs: Float64Array;
  pwMm: Float64Array;
}

/** A radiosonde ascent, integrated. */
export interface SoundingSummary {
  /** The launch site's own name or number. */
  site: string;
  file: string;
  location?: { latRad: number; lonRad: number };
  surfaceHeightM: number;
  /** The nominal time, which the ascent is filed under. */
  timeMs: number;
  /** As the file states it, or else the usual hour earlier. */
  launchMs?: number;
  pwMm: number;
  /** The PW above the lowest level, and above each 200 m over it. */
  pwAboveMm?: number[];
  meanTemperatureK: number;
  /** The PW that the file prints, or NaN. */
  publishedPwMm: number;
  /** Why the ascent should not be used for validation. */
  flag?: string;
}
