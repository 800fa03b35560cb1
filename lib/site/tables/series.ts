import { FLAGS, REJECTING_FLAGS } from "../../atmosphere/flags.js";
import type { Ingredients } from "../../atmosphere/ingredients.js";
import type { PwSeries } from "../../atmosphere/precipitable-water.js";
import { MET_SOURCES } from "../../atmosphere/weather-model.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { lastIndexAtOrBefore } from "../../time/search.js";
import type { ColumnsToWrite } from "../contract/columns.js";
import { HEADER_KEY, LEVEL, levelColumns, SERIES } from "../contract/series.js";
import type { Origin } from "../contract/study.js";
import { levelFiles } from "./levels.js";
import { arrowFile, type SiteFiles } from "./site-files.js";

const RECENT_MS = 7 * MS_PER_DAY;

function lastWeekOf(columns: Partial<ColumnsToWrite<typeof SERIES>>, timeMs: Float64Array): typeof columns {
  const start = lastIndexAtOrBefore(timeMs, timeMs[timeMs.length - 1] - RECENT_MS - 1) + 1;
  const whole = columns as Record<string, Float64Array | undefined>;
  return Object.fromEntries(Object.keys(SERIES).map((key) => [key, whole[key]?.subarray(start)]));
}

/** `years` are those of a long series' levels of detail. */
export function seriesFiles(
  ingredients: Ingredients,
  pw: PwSeries,
  origin: Origin,
): { years?: number[]; files: SiteFiles } {
  const { station, position, producers, excluded, weatherOrigins } = ingredients;
  const columns = {
    ...ingredients,
    pwMm: pw.pwMm,
    pwSigmaMm: pw.pwSigmaMm,
    metSource: pw.metSource,
    pwFlags: pw.flags,
  };
  const facts = {
    ...origin,
    [HEADER_KEY]: { station, position, producers, excluded, weatherOrigins },
    metSources: MET_SOURCES,
    flagCodes: FLAGS.map(({ code }) => code),
    rejectingFlags: REJECTING_FLAGS,
  };
  const levels = levelFiles(ingredients, (part) => arrowFile(LEVEL, levelColumns(part), facts));
  const files = {
    ...levels.files,
    "series.arrow": arrowFile(SERIES, columns, facts),
    "recent.arrow": arrowFile(SERIES, lastWeekOf(columns, ingredients.timeMs), facts),
  };
  return { years: levels.years, files };
}
