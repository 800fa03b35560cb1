// NOAA's Integrated Global Radiosonde Archive, version 2: sounding data and derived parameters.
import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { SoundingSummary } from "../../atmosphere/series.js";
import { vapourPressureHpa } from "../../atmosphere/sounding.js";
import { mjdFromCivil, MS_PER_DAY, MS_PER_MINUTE, unixMsFromMjd } from "../../time/calendar.js";
import { LineCursor } from "../line-cursor.js";
import { InputError } from "../problem.js";
import type { Source } from "../source.js";
import type { ProblemTally } from "../rows.js";
import { DAMAGED_LEVEL, newAscent, summarise, type Ascent, type AscentLevel } from "./ascent.js";

const MISSING = [-8888, -9999, -88888, -99999];
const UNKNOWN_TIME = 99;
const SURFACE_MARK = "1".charCodeAt(0);
/** A header of sounding data ends in column 71; one of derived parameters runs on to column 157. */
const DERIVED_FROM_COLUMN = 80;

interface IgraAscent extends Ascent {
  isDerived: boolean;
  declaredLevels: number;
  headerLine: number;
}

export function isIgra(head: string): boolean {
  return /^(\xef\xbb\xbf)?\s*#[A-Z0-9-]{11} \d{4} [ \d]\d [ \d]\d [ \d]\d [ \d]{4}/.test(head);
}

function field(cursor: LineCursor, from: number, to: number): number {
  if (cursor.length < to) throw cursor.error(DAMAGED_LEVEL);
  const value = cursor.number(from, to);
  return MISSING.includes(value) ? NaN : value;
}

/** The nominal hour, or failing that the time of release. */
function minuteOfDay(cursor: LineCursor): number {
  const [hour, releaseHour, releaseMinute] = [24, 27, 29].map((from) => cursor.number(from, from + 2));
  if (hour !== UNKNOWN_TIME) return hour >= 0 && hour < 24 ? 60 * hour : NaN;
  return releaseHour < 24 ? 60 * releaseHour + (releaseMinute < 60 ? releaseMinute : 0) : NaN;
}

/** The release has no date of its own: 23:05 for an ascent of 0 h is on the day before. NaN when it is not given. */
function releaseMs(cursor: LineCursor, nominalMs: number): number {
  const [hour, minute] = [27, 29].map((from) => cursor.number(from, from + 2));
  const clockMs = hour < 24 ? (60 * hour + (minute < 60 ? minute : 0)) * MS_PER_MINUTE : NaN;
  return clockMs + Math.round((nominalMs - clockMs) / MS_PER_DAY) * MS_PER_DAY;
}

// #ZZM00012345 2011 01 02 12 1104   87 ncdc-gts ncdc-gts  -16506  -786511
function readHeader(cursor: LineCursor): IgraAscent {
  const mjd = mjdFromCivil(cursor.number(13, 17), cursor.number(18, 20), cursor.number(21, 23));
  if (Number.isNaN(mjd)) throw cursor.error("The ascent has no valid date, and is left out.");
  const ascent = newAscent(cursor.text(1, 12), unixMsFromMjd(mjd) + minuteOfDay(cursor) * MS_PER_MINUTE);
  ascent.launchMs = releaseMs(cursor, ascent.timeMs);
  const isDerived = cursor.text(DERIVED_FROM_COLUMN) !== "";
  // The PW in a derived header ends at 500 hPa, so it is not the whole column's and is not kept.
  const place = !isDerived && { latDeg: cursor.number(55, 62) / 1e4, lonDeg: cursor.number(63, 71) / 1e4 };
  return { ...ascent, ...place, isDerived, declaredLevels: cursor.number(31, 36), headerLine: cursor.lineNumber };
}

// Type, time, pressure (Pa), height (m), temperature (0.1 °C), humidity (0.1 %), dew-point depression (0.1 K), wind.
// 21     0  72150B 2817   121B  810    31    90    15
function readLevel(cursor: LineCursor): AscentLevel {
  const temperatureK = field(cursor, 22, 27) / 10 + ZERO_CELSIUS_K;
  const dewPointK = temperatureK - field(cursor, 34, 39) / 10;
  const vapourHpa = vapourPressureHpa(temperatureK, dewPointK, field(cursor, 28, 33) / 10);
  return { pressureHpa: field(cursor, 9, 15) / 100, heightM: field(cursor, 16, 21), temperatureK, vapourHpa };
}

// Fields of 8 columns: pressure (Pa), height (m), ..., 4th temperature (0.1 K), ..., 10th vapour pressure (0.001 hPa).
function readDerivedLevel(cursor: LineCursor): AscentLevel {
  return {
    pressureHpa: field(cursor, 0, 7) / 100,
    heightM: field(cursor, 8, 15),
    temperatureK: field(cursor, 24, 31) / 10,
    vapourHpa: field(cursor, 72, 79) / 1000,
  };
}

function addLevel(ascent: IgraAscent, cursor: LineCursor): void {
  const level = ascent.isDerived ? readDerivedLevel(cursor) : readLevel(cursor);
  ascent.levels.push(level);
  if (!ascent.isDerived && cursor.byteAt(1) === SURFACE_MARK) ascent.surfaceHpa ||= level.pressureHpa;
}

function close(ascent: IgraAscent, file: string, skipped: ProblemTally): SoundingSummary[] {
  const { levels, declaredLevels, headerLine } = ascent;
  if (levels.length === declaredLevels) return summarise(ascent, file);
  const flag = `The ascent has ${levels.length} levels where its header counts ${declaredLevels}.`;
  skipped.add(() => ({ file, line: headerLine, cause: flag, remedy: "It is not used; get a fresh copy." }));
  return summarise(ascent, file).map((summary) => ({ ...summary, flag }));
}

/** Keeps one ascent at a time, since a file holds up to a century of them. */
export function readIgra(source: Source, skipped: ProblemTally): SoundingSummary[] {
  const cursor = new LineCursor(source);
  const summaries: SoundingSummary[] = [];
  let ascent: IgraAscent | undefined;
  const finish = (): void => {
    if (ascent) summaries.push(...close(ascent, source.name, skipped));
    ascent = undefined;
  };
  while (cursor.next()) {
    try {
      if (cursor.startsWith("#")) {
        finish();
        ascent = readHeader(cursor);
      } else if (ascent && !(cursor.startsWith("       ") && cursor.text() === "")) addLevel(ascent, cursor);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.add(() => error.problem);
    }
  }
  finish();
  return summaries;
}
