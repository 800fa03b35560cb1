// What a study gives to the site and to the commands, one station at a time.
import type { Ingredients } from "../../atmosphere/ingredients.js";
import type { DelaySeries, RainSeries, ReferencePwSeries } from "../../atmosphere/series.js";
import type { AntennaSounding } from "../../stats/sounding-at-antenna.js";
import type { DayFailure, Residuals } from "../../estimate/solution.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import type { QualityFlag } from "../../quality/limits.js";
import type { QualityDetail, QualityReport } from "../../quality/report.js";
import type { SolvedDay } from "../solve/day-job.js";

export type { SolvedDay };

/** A day that has observations. Files are named without their folders. */
export interface StationDayResult {
  mjd: number;
  result: SolvedDay | DayFailure;
  /** Absent when the observations could not be read. */
  quality?: QualityReport;
  qualityFlags: QualityFlag[];
}

/** The bulky part of a day, kept apart so that it is read only on demand. */
export interface DayDetail {
  residuals?: Residuals;
  quality?: QualityDetail;
}

/** A possible step in a series: from `timeMs` on, `to` holds instead of `from`. */
export interface SeriesChange {
  timeMs: number;
  kind: "products" | "frame" | "antenna" | "receiver" | "producer" | "weather";
  from: string;
  to: string;
}

/** One instrument's PW, its files joined, and where it stands from the antenna. NaN for what is not known. */
export interface StationReference extends ReferencePwSeries {
  distanceKm: number;
  aboveAntennaM: number;
}

export interface StationResults {
  station: string;
  /** From study.yaml. */
  name?: string;
  /** The antenna. Absent when no file or setting gives it. */
  position?: Geodetic;
  /** The series, with its weather and flags. Absent when the station has no delay at all. */
  ingredients?: Ingredients;
  /** Other producers' delays, one series each, to compare with. */
  published: DelaySeries[];
  /** Of the linked or the nearest launch site, ascending in time. */
  soundings: AntennaSounding[];
  references: StationReference[];
  /** Of the linked or the nearest gauge, its files joined. */
  rain?: RainSeries;
  /** Ascending. A date between them that is absent has no observations. */
  days: StationDayResult[];
  changes: SeriesChange[];
}
