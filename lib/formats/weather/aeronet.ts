// The precipitable water of AERONET's sun photometers, in versions 2 and 3. Times are UTC.
import type { ReferencePwSeries } from "../../atmosphere/series.js";
import { fullYear } from "../../time/calendar.js";
import { parseNumber } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { ascendingRows, pickRows, withoutRepeats } from "../rows.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { civilTimeMs } from "../../time/parse.js";
import { forEachHeadedRow, type HeadedRow } from "./headed-rows.js";
import { locationOf, type Site } from "./site-reports.js";

const HEADINGS = /Date_?\(dd[:-]mm[:-]yy(yy)?\),Time_?\(hh:mm:ss\)/;
const DATES = ["date(dd:mm:yyyy)", "date_(dd:mm:yyyy)", "date(dd-mm-yyyy)", "date(dd-mm-yy)"];
const REMEDY = "Download the direct-sun aerosol optical depth (AOD) as All Points, at level 1.5 or 2.0.";

export function isAeronet(head: string): boolean {
  return /^AERONET (Version|Data Download)/m.test(head) || (HEADINGS.test(head) && /AERONET|AO[DT]_\d/.test(head));
}

/** Version 3 repeats the site in each row; version 2 states it once, as `Location=…,long=…,lat=…,elev=…`. */
function siteOf(row: HeadedRow, head: string): Site {
  const stated = (key: string): string => new RegExp(`\\b${key}=([^,\\s]+)`).exec(head)?.[1] ?? "";
  const number = (column: string, key: string): number =>
    row.has(column) ? row.number(column) : parseNumber(stated(key));
  return {
    name: row.text("aeronet_site_name", "aeronet_site") || stated("Locations?"),
    latDeg: number("site_latitude(degrees)", "lat"),
    lonDeg: number("site_longitude(degrees)", "long"),
    altitudeM: number("site_elevation(m)", "elev"),
  };
}

function timeMsOf(row: HeadedRow): number {
  const [day, month, year] = row
    .text(...DATES)
    .split(/[:-]/)
    .map(parseNumber);
  const timeMs = civilTimeMs([
    fullYear(year),
    month,
    day,
    ...row.text("time(hh:mm:ss)", "time_(hh:mm:ss)").split(":").map(parseNumber),
  ]);
  if (Number.isNaN(timeMs)) throw row.cursor.error("The date or the time cannot be read.");
  return timeMs;
}

export function readAeronet(source: Source, warn: Warn): ReferencePwSeries[] {
  const [file, head] = [source.name, headText(source.bytes)];
  if (/^Monthly Averages/im.test(head)) {
    throw new InputError({
      file,
      cause: "AERONET's monthly averages are of a few sunny days, and cannot be paired with GNSS.",
      remedy: REMEDY,
    });
  }
  if (/^(Version \d: \w+ )?Level 1\.0\b/m.test(head))
    warn({
      file,
      cause: "AERONET's level 1.0 is not screened for clouds, which spoil its water vapour.",
      remedy: REMEDY,
    });
  const isDailyMean = /^Daily Averages|,N\[/im.test(head);
  const sites = new Map<string, { site: Site; timeMs: number[]; pwMm: number[] }>();
  forEachHeadedRow(source, HEADINGS, warn, (row) => {
    const waterCm = row.number("precipitable_water(cm)", "water(cm)");
    if (!(waterCm >= 0)) return;
    const [site, timeMs] = [siteOf(row, head), timeMsOf(row)];
    const entry = sites.get(site.name) ?? { site, timeMs: [], pwMm: [] };
    sites.set(site.name, entry);
    entry.timeMs.push(timeMs);
    entry.pwMm.push(10 * waterCm);
  });
  if (sites.size === 0)
    throw new InputError({ file, cause: "This AERONET file holds no precipitable water.", remedy: REMEDY });
  return Array.from(sites.values(), ({ site, timeMs, pwMm }) => {
    const rows = withoutRepeats(ascendingRows(timeMs), timeMs);
    return {
      instrument: "AERONET",
      file,
      site: site.name,
      ...(isDailyMean && { isDailyMean }),
      ...locationOf(site),
      ...(site.altitudeM > -999 && { altitudeM: site.altitudeM }),
      timeMs: pickRows(timeMs, rows),
      pwMm: pickRows(pwMm, rows),
    };
  });
}
