// NOAA's Global Historical Climatology Network hourly, the successor of ISD, as pipe-separated text.
import type { WeatherSeries } from "../../atmosphere/series.js";
import type { Warn } from "../problem.js";
import type { Source } from "../source.js";
import { civilTimeMs, isoTimeMs } from "../../time/parse.js";
import { forEachHeadedRow, type HeadedRow } from "./headed-rows.js";
import { isMissingCode } from "./missing-codes.js";
import { SiteReports, warnOfUnplaced } from "./site-reports.js";

/** The search service gives the columns that were asked for, as CSV, in any order and maybe without their codes. */
const HEADINGS =
  /^(?=(?:.*[|,])?"?station(?:_id)?"?[|,])(?=.*\b(?:DATE|Minute)\b).*(?:station_level_pressure\b|\b(?:altimeter|temperature)_Quality_Code|\|altimeter\b)/i;
/** A user's table may borrow the headings, but not NOAA's codes or its eleven-character names. */
const OWN_NAMES = /_Quality_Code|\b[A-Z]{2}[A-Z\d]{9}\b|^[^\n]*\|/;
/** As in ISD. The letters mean different things for different sources, so they are left to our screening. */
const ERRONEOUS = /^[37]$/;

export function isGhcnh(head: string): boolean {
  return HEADINGS.test(head) && OWN_NAMES.test(head);
}

function checked(row: HeadedRow, name: string): number {
  const value = row.number(name);
  return isMissingCode(value, true) || ERRONEOUS.test(row.text(`${name}_quality_code`)) ? NaN : value;
}

/** Early releases give the time in five columns only. */
function timeMsOf(row: HeadedRow): number {
  if (row.has("date")) return isoTimeMs(row.text("date"));
  return civilTimeMs(["year", "month", "day", "hour", "minute"].map((name) => row.number(name)));
}

export function readGhcnh(source: Source, warn: Warn): WeatherSeries[] {
  const reports = new SiteReports(source.name);
  forEachHeadedRow(source, HEADINGS, warn, (row) => {
    const [latDeg, lonDeg, altitudeM] = ["latitude", "longitude", "elevation"].map((name) => row.number(name));
    const report = {
      timeMs: timeMsOf(row),
      celsius: checked(row, "temperature"),
      dewPointC: checked(row, "dew_point_temperature"),
      humidityPercent: checked(row, "relative_humidity"),
      pressureHpa: checked(row, "station_level_pressure"),
      altimeterHpa: checked(row, "altimeter"),
      seaLevelHpa: checked(row, "sea_level_pressure"),
    };
    reports.add({ name: row.text("station", "station_id"), latDeg, lonDeg, altitudeM }, report, row.cursor);
  });
  const series = reports.withPressure(
    "Download a station that reports station_level_pressure or altimeter, as airports do.",
  );
  return warnOfUnplaced(series, "Download it with the station's location", warn);
}
