// Airports' reports, as the Iowa Environmental Mesonet and aviationweather.gov tabulate them.
import type { WeatherSeries } from "../../atmosphere/series.js";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import type { TableSettings } from "../tables/settings.js";
import { parseTimeZone, type TimeZone } from "../tables/time-zone.js";
import { headText } from "../text/as-saved.js";
import { isoTimeMs } from "../../time/parse.js";
import { forEachHeadedRow, type HeadedRow } from "./headed-rows.js";
import { type Report, SiteReports, warnOfUnplaced } from "./site-reports.js";

const HPA_PER_INHG = 33.8639;
const HEADINGS =
  /^("?station"?\s*[,\t]\s*("?(station_name|lat|lon)"?[,\t])*"?valid(\(UTC\))?"?\s*[,\t].*\b(tmp[cf]|alti|mslp|metar|pres1)\b|raw_text,station_id,observation_time,)/m;
/** A table that a spreadsheet has saved with its own dates is left to the general reader. */
const OWN_DATES = /[,\t] *"?\d{4}-\d\d-\d\d[ T]\d\d:\d\d/;

export function isMetarTable(head: string): boolean {
  return HEADINGS.test(head) && (OWN_DATES.test(head) || !/\d\d:\d\d/.test(head));
}

/** The table may be in local time without saying so, but the report's own day and time are UTC. */
function reportedTimeMs(tableMs: number, metar: string): number {
  const [day, hour, minute] = /\b(\d\d)(\d\d)(\d\d)Z\b/.exec(metar)?.slice(1).map(Number) ?? [];
  const sameDayMs = (Math.floor(tableMs / MS_PER_DAY) * 24 + hour) * MS_PER_HOUR + minute * MS_PER_MINUTE;
  const candidates = [0, -1, 1].map((days) => sameDayMs + days * MS_PER_DAY);
  return (
    candidates.find(
      (timeMs) => new Date(timeMs).getUTCDate() === day && Math.abs(timeMs - tableMs) <= 14 * MS_PER_HOUR,
    ) ?? tableMs
  );
}

/** From the groups 13/M02 and Q1016 or A2999, for a table that lacks their columns. */
function decoded(metar: string): { celsius: number; dewPointC: number; altimeterHpa: number } {
  const [body] = metar.split(" RMK");
  const [, air, dew] = / (M?\d\d)\/(M?\d\d)?(?= |$)/.exec(body) ?? [];
  const [, unit, setting] = / ([QA])(\d{4})\b/.exec(body) ?? [];
  const [celsius, dewPointC] = [air, dew].map((text) => Number(text?.replace("M", "-")));
  return { celsius, dewPointC, altimeterHpa: Number(setting) * (unit === "A" ? HPA_PER_INHG / 100 : 1) };
}

/** The Mesonet's remarks name the zone that was asked for. Without them, only the user can. */
function zoneOf({ name, bytes }: Source, { timeZone = "UTC" }: TableSettings): TimeZone {
  const [, stated = timeZone] = /^#DEBUG: Time Zone\s*-> *([^\s,]+)/m.exec(headText(bytes)) ?? [];
  const zone = parseTimeZone(stated);
  if (zone) return zone;
  throw new InputError({ file: name, cause: `The time zone ${stated} is not known.`, remedy: "Download it in UTC." });
}

function reportOf(row: HeadedRow, tableMs: number): Report {
  const metar = row.text("metar", "raw_text");
  const groups = decoded(metar);
  const celsiusOf = (fahrenheit: string, names: string[], otherwise: number): number =>
    [row.number(...names), (row.number(fahrenheit) - 32) / 1.8].find(Number.isFinite) ?? otherwise;
  return {
    timeMs: reportedTimeMs(tableMs, metar),
    celsius: celsiusOf("tmpf", ["tmpc", "temp_c"], groups.celsius),
    dewPointC: celsiusOf("dwpf", ["dwpc", "dewpoint_c"], groups.dewPointC),
    humidityPercent: row.number("relh"),
    pressureHpa: row.number("pres1") * HPA_PER_INHG,
    altimeterHpa: row.number("alti", "altim_in_hg") * HPA_PER_INHG || groups.altimeterHpa,
    seaLevelHpa: row.number("mslp", "sea_level_pressure_mb"),
  };
}

export function readMetarTable(source: Source, warn: Warn, settings: TableSettings = {}): WeatherSeries[] {
  const reports = new SiteReports(source.name);
  const zone = zoneOf(source, settings);
  let lastMs = NaN;
  forEachHeadedRow(source, HEADINGS, warn, (row) => {
    const site = {
      name: row.text("station", "station_id"),
      latDeg: row.number("lat", "latitude"),
      lonDeg: row.number("lon", "longitude"),
      altitudeM: row.number("elevation", "elevation_m"),
    };
    const clockMs = isoTimeMs(row.text("valid", "valid(utc)", "observation_time"));
    lastMs = row.has("valid") && Number.isFinite(clockMs) ? zone(clockMs, lastMs) : clockMs;
    reports.add(site, reportOf(row, lastMs), row.cursor);
  });
  const series = reports.withPressure("Download it again with the altimeter setting (data=alti).");
  return warnOfUnplaced(series, "Download it with latlon=yes and elev=yes", warn);
}
