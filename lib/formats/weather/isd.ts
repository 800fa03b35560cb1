// NOAA's Integrated Surface Database: its fixed-column records, the same fields as CSV ("global-hourly"), and ISD-Lite.
import type { WeatherSeries } from "../../atmosphere/series.js";
import { LineCursor } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { civilTimeMs, isoTimeMs } from "../../time/parse.js";
import { forEachHeadedRow, forEachRecord } from "./headed-rows.js";
import { type Report, SiteReports, warnOfUnplaced } from "./site-reports.js";

// 0165720538001642021010100154+40167-105167FM-15+154199999V0209999C000010335319N016093199+00311-00581999999ADD…
const RECORD =
  /^\d{4}(\w{6})(\d{5})(\d{4})(\d\d)(\d\d)(\d\d)(\d\d).([+-]\d{5})([+-]\d{6}).{5}([+-]\d{4}).{36}([+-]\d{4}.)([+-]\d{4}.)(\d{5}.)(.*)/;
// Date and hour, then tenths of temperature, dew point and sea-level pressure, and five fields more.
// 2021 01 01 00    31   -58 10160   120    30     0 -9999 -9999
const LITE_RECORD = /^(\d{4}) (\d\d) (\d\d) (\d\d)([ \d-]{5}\d)([ \d-]{5}\d)([ \d-]{5}\d)(?:[ \d-]{5}\d){5} *$/m;
const LITE_MISSING = -9999;
const HEADINGS = /^(?=.*\bSTATION\b)(?=.*\bDATE\b)(?=.*\bREPORT_TYPE\b).*\b(TMP|SLP|MA1)\b/im;
/** The quality codes of values that failed NOAA's checks. Those that are only suspect are left to our screening. */
const ERRONEOUS = /[37]$/;

function isLite(head: string): boolean {
  return LITE_RECORD.exec(head.trimStart())?.index === 0;
}

export function isIsd(head: string): boolean {
  return RECORD.test(head) || HEADINGS.test(head) || isLite(head);
}

/** A field in tenths, with its quality code after it. All nines is missing. */
function tenths(field = ""): number {
  const [, digits] = /^([+-]\d{4}|\d{5}),?\w$/.exec(field) ?? [];
  return !digits || /^\+?9+$/.test(digits) || ERRONEOUS.test(field) ? NaN : Number(digits) / 10;
}

/** The main field is sea-level pressure. The optional group MA1 holds the altimeter setting, then station pressure. */
function reportOf(timeMs: number, [temperature, dewPoint, seaLevel, groupMa1]: string[]): Report {
  const [, altimeter, station] = /^(\d{5},?\w),?(\d{5},?\w)$/.exec(groupMa1) ?? [];
  return {
    timeMs,
    celsius: tenths(temperature),
    dewPointC: tenths(dewPoint),
    seaLevelHpa: tenths(seaLevel),
    altimeterHpa: tenths(altimeter),
    pressureHpa: tenths(station),
  };
}

function addRecord(cursor: LineCursor, reports: SiteReports): void {
  const fields = RECORD.exec(cursor.raw());
  if (!fields) throw cursor.error("The line is not a whole ISD record.");
  const [latitude, longitude, altitudeM] = fields.slice(8, 11).map(Number);
  const groups = fields[14].split(/REM|EQD|QNN/)[0];
  const timeMs = civilTimeMs(fields.slice(3, 8).map(Number));
  reports.add(
    { name: fields[1] + fields[2], latDeg: latitude / 1000, lonDeg: longitude / 1000, altitudeM },
    reportOf(timeMs, [...fields.slice(11, 14), /MA1(\d{5}\w\d{5}\w)/.exec(groups)?.[1] ?? ""]),
    cursor,
  );
}

/** Only the file's name tells the station, and nothing its place. */
function addLiteRecord(cursor: LineCursor, reports: SiteReports, name: string): void {
  const fields = LITE_RECORD.exec(cursor.raw())?.slice(1).map(Number);
  if (!fields) throw cursor.error("The line is not a whole ISD-Lite record.");
  const [celsius, dewPointC, seaLevelHpa] = fields.slice(4).map((value) => (value === LITE_MISSING ? NaN : value / 10));
  const report = { timeMs: civilTimeMs(fields.slice(0, 4)), celsius, dewPointC, seaLevelHpa };
  reports.add({ name, latDeg: NaN, lonDeg: NaN, altitudeM: NaN }, report, cursor);
}

export function readIsd(source: Source, warn: Warn): WeatherSeries[] {
  const reports = new SiteReports(source.name);
  const head = headText(source.bytes);
  if (HEADINGS.test(head)) {
    forEachHeadedRow(source, HEADINGS, warn, (row) => {
      const [latDeg, lonDeg, altitudeM] = ["latitude", "longitude", "elevation"].map((name) => row.number(name));
      const fields = ["tmp", "dew", "slp", "ma1"].map((name) => row.text(name));
      reports.add(
        { name: row.text("station"), latDeg, lonDeg, altitudeM },
        reportOf(isoTimeMs(row.text("date")), fields),
        row.cursor,
      );
    });
  } else {
    const cursor = new LineCursor(source);
    const name = /(\w{6})-(\d{5})-\d{4}/.exec(source.name)?.slice(1).join("") ?? source.name;
    const add = isLite(head) ? addLiteRecord : addRecord;
    forEachRecord(cursor, warn, () => add(cursor, reports, name));
  }
  const series = reports.withPressure(
    "Download the full ISD of a station that reports it, as airports do, with the fields SLP and MA1.",
  );
  return warnOfUnplaced(series, "Download the full ISD with the station's location", warn);
}
