// NOAA's Global Historical Climatology Network daily files (.dly): a line for each month of each element.
import type { RainSeries } from "../../atmosphere/series.js";
import { mjdFromCivil, unixMsFromMjd } from "../../time/calendar.js";
import { LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { ascendingRows, pickRows, ProblemTally, withoutRepeats } from "../rows.js";

// Station, year, month, element; then for each of 31 days a value and its measurement, quality and source flags.
// ZZC00012345201101PRCP   25  6    0T 6-9999   ...
const [FIRST_DAY_COLUMN, DAY_WIDTH, VALUE_WIDTH, QUALITY_OFFSET] = [21, 8, 5, 6];
const LAST_VALUE_END = FIRST_DAY_COLUMN + 30 * DAY_WIDTH + VALUE_WIDTH;

export function isGhcnDaily(head: string): boolean {
  return /^(\xef\xbb\xbf)?\s*[A-Z]{2}[\w-]{9}\d{6}[A-Z][\w*]{3}([ \d-]{4}\d...){4}/.test(head);
}

/** A value that failed one of NOAA's quality checks counts as missing. */
function readMonth(cursor: LineCursor): { timeMs: number; rainMm: number }[] {
  const [year, month] = [cursor.number(11, 15), cursor.number(15, 17)];
  if (cursor.length < LAST_VALUE_END || Number.isNaN(mjdFromCivil(year, month, 1))) {
    throw cursor.error("The line is cut short or has no valid month, and is left out.");
  }
  return Array.from({ length: 31 }, (_, day) => {
    const from = FIRST_DAY_COLUMN + day * DAY_WIDTH;
    const tenthsMm = cursor.number(from, from + VALUE_WIDTH);
    const isSound = tenthsMm >= 0 && cursor.text(from + QUALITY_OFFSET, from + QUALITY_OFFSET + 1) === "";
    return { timeMs: unixMsFromMjd(mjdFromCivil(year, month, day + 1)), rainMm: isSound ? tenthsMm / 10 : NaN };
  });
}

export function readGhcnDaily(source: Source, warn: Warn): RainSeries {
  const cursor = new LineCursor(source);
  const skipped = new ProblemTally();
  const days: ReturnType<typeof readMonth> = [];
  let gauge: string | undefined;
  while (cursor.next()) {
    if (cursor.raw(17, 21) !== "PRCP") continue;
    gauge ??= cursor.raw(0, 11);
    if (cursor.raw(0, 11) !== gauge) throw cursor.error("A second station starts here.", "Keep one station a file.");
    try {
      days.push(...readMonth(cursor));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.add(() => error.problem);
    }
  }
  if (days.length === 0) {
    const cause = "The file holds no precipitation (PRCP).";
    throw new InputError(skipped.first ?? { file: source.name, cause, remedy: "Choose another station." });
  }
  skipped.report(warn);
  const timeMs = days.map((day) => day.timeMs);
  const rows = withoutRepeats(ascendingRows(timeMs), timeMs);
  const rainMm = Float64Array.from(rows, (row) => days[row].rainMm);
  return { file: source.name, period: "day", timeMs: pickRows(timeMs, rows), rainMm };
}
