// What the readers of blank-separated records share.
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { mjdFromYearDay, unixMsFromMjd } from "../../time/calendar.js";
import type { LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { secondOfDay } from "../rinex/epoch-time.js";
import { ProblemTally } from "../rows.js";

const SPACE = 32;
const ASTERISK = 42;

/** The numbers from a column on. Fortran's asterisks are NaN; other text throws. */
export function numbersFrom(cursor: LineCursor, from = 0): number[] {
  const numbers: number[] = [];
  for (let start = from, end = from; start < cursor.length; start = ++end) {
    while (cursor.byteAt(end) > SPACE) end++;
    if (end > start) numbers.push(cursor.byteAt(start) === ASTERISK ? NaN : cursor.number(start, end));
  }
  return numbers;
}

/** From year, day of year, hour, minute and second, as GAMIT prints them. */
export function yearDayTimeMs(cursor: LineCursor, [year, day, hour, minute, second]: number[]): number {
  const isDay = Number.isInteger(day) && day >= 1 && day <= 366 && year >= 1980 && year <= 2200;
  // GAMIT's times pass through a decimal year, and can print as second 60 or hour 24.
  const isClock =
    !Number.isNaN(secondOfDay(hour % 24, minute % 60, second % 60)) && hour <= 24 && Math.max(minute, second) <= 60;
  const timeMs = unixMsFromMjd(mjdFromYearDay(year, day)) + ((hour * 60 + minute) * 60 + Math.round(second)) * 1000;
  if (!isDay || !isClock || Number.isNaN(timeMs)) throw cursor.error("Expected a year, a day of the year and a time.");
  return timeMs;
}

/** Undefined for a place that no station can be at, such as the zeros that stand for "unknown". */
export function plausiblePosition(position: Geodetic): Geodetic | undefined {
  const { latRad, lonRad, heightM } = position;
  const isOnEarth =
    Math.abs(latRad) <= Math.PI / 2 && Math.abs(lonRad) <= 2 * Math.PI && heightM > -600 && heightM < 9000;
  return isOnEarth && (latRad !== 0 || lonRad !== 0) ? position : undefined;
}

/**
 * Calls `read` on each line that is not blank; it returns true for a record. A line that it refuses is left out with
 * a warning, unless most are like that. A file with no record is an error.
 */
export function readRecords(cursor: LineCursor, warn: Warn, lacking: string, read: () => boolean): void {
  const faults = new ProblemTally();
  let records = 0;
  while (cursor.next()) {
    if (cursor.byteAt(2) === SPACE && cursor.byteAt(5) === SPACE && cursor.text() === "") continue;
    try {
      if (read()) records++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.add(() => error.problem);
    }
  }
  faults.settle(records, (problem) => warn({ ...problem, cause: `A line is left out. ${problem.cause}` }));
  if (records === 0)
    throw new InputError({ file: cursor.name, cause: lacking, remedy: "Check that the file is whole." });
}

/** Refuses a last line that has no line ending and is shorter than the record before it. */
export function cutLineGuard(cursor: LineCursor): () => void {
  let [lastStart, lastEnd] = [0, 0];
  return () => {
    const lastLength = (): number => cursor.bytes.toString("latin1", lastStart, lastEnd).trimEnd().length;
    if (cursor.isUnterminated && cursor.length < lastLength()) throw cursor.error("The line is cut short.");
    [lastStart, lastEnd] = [cursor.start, cursor.end];
  };
}
