// A long series at a fine rate is too large for a page to wait for: sixteen years at five minutes are 117 MB.
// It gets two levels of detail: one row an hour for the whole record, and a file at the full rate for each year.
import { gzipSync } from "node:zlib";
import type { Ingredients } from "../../atmosphere/ingredients.js";
import { withinDates } from "../../stats/dates.js";
import { MS_PER_HOUR } from "../../time/calendar.js";
import { datesOfYears, HOURLY_FILE, yearFile, yearOf } from "../contract/series.js";
import type { SiteFiles } from "./site-files.js";

/** Well over a year at five minutes. */
const MOST_ROWS_AT_ONCE = 150_000;
/** Below this, exact statistics are worth more than the saving. */
const LEAST_ROWS_AN_HOUR = 3;
/** Hourly weather is rounded to this part of a hPa, K or %, which moves PW by under 0.005 mm and compresses well. */
const WEATHER_STEP = 1 / 64;
const IS_WEATHER = /(Hpa|K|Percent)$/;

function firstRowsOfHours(timeMs: Float64Array): number[] {
  const hourOf = (row: number): number => Math.floor(timeMs[row] / MS_PER_HOUR);
  const rows = [];
  for (let row = 0; row < timeMs.length; row++) if (hourOf(row) !== hourOf(row - 1)) rows.push(row);
  return rows;
}

/** Real epochs and not means, so that each keeps its flags and its own source of weather. */
function hourlyOf(ingredients: Ingredients, rows: number[]): Ingredients {
  const pick = (name: string, column: Float64Array): Float64Array =>
    Float64Array.from(rows, (row) =>
      IS_WEATHER.test(name) ? Math.round(column[row] / WEATHER_STEP) * WEATHER_STEP : column[row],
    );
  const columns = Object.entries(ingredients).filter(([, field]) => ArrayBuffer.isView(field));
  return { ...ingredients, ...Object.fromEntries(columns.map(([name, column]) => [name, pick(name, column)])) };
}

/** Nothing for a series that a page can load whole. The levels leave out the gradients, which PW does not need. */
export function levelFiles(
  whole: Ingredients,
  toArrow: (part: Ingredients) => Uint8Array,
): { years?: number[]; files: SiteFiles } {
  const { timeMs } = whole;
  const rows = firstRowsOfHours(timeMs);
  if (timeMs.length <= MOST_ROWS_AT_ONCE || timeMs.length < LEAST_ROWS_AN_HOUR * rows.length) return { files: {} };
  const { gradientNorthMm, gradientNorthSigmaMm, gradientEastMm, gradientEastSigmaMm, ...ingredients } = whole;
  const years = [...new Set(rows.map((row) => yearOf(timeMs[row])))];
  const files: SiteFiles = { [HOURLY_FILE]: gzipSync(toArrow(hourlyOf(ingredients, rows))) };
  for (const year of years) files[yearFile(year)] = gzipSync(toArrow(withinDates(ingredients, datesOfYears([year]))));
  return { years, files };
}
