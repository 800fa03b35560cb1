// One station's files, but for its positions, its provenance and the details of its days.
import { acceptedPwMm, convertToPw } from "../../atmosphere/precipitable-water.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import type { StationResults } from "../../study/results/results.js";
import type { Origin, SiteStation } from "../contract/study.js";
import { CHANGES, DAILY, DAYS, SOUNDINGS, type MonthlyRow } from "../contract/tables.js";
import { dayRow } from "./days.js";
import { stationFrames, type StationFrames } from "./network.js";
import { publishedFiles } from "./published.js";
import { pwSummaryRows } from "./pw-summary.js";
import { rainFiles } from "./rain.js";
import { referenceComparisons, referenceFiles } from "./references.js";
import { seriesFiles } from "./series.js";
import { csvFile, tableFiles, type SiteFiles } from "./site-files.js";

export interface StationTables {
  facts: Pick<SiteStation, "position" | "period" | "years" | "hasMeasuredWeather" | "comparisons">;
  files: SiteFiles;
  /** The station's rows of the study's monthly table. */
  months: MonthlyRow[];
  /** Absent when there is no delay. */
  frames?: StationFrames;
}

function factsOf({ position, ingredients }: StationResults): StationTables["facts"] {
  const timeMs = ingredients?.timeMs ?? [];
  return {
    position: position && {
      latDeg: position.latRad / RAD_PER_DEG,
      lonDeg: position.lonRad / RAD_PER_DEG,
      heightM: position.heightM,
    },
    period: timeMs.length > 0 ? { firstMs: timeMs[0], lastMs: timeMs[timeMs.length - 1] } : undefined,
    hasMeasuredWeather: ingredients?.pressureHpa?.some(Number.isFinite) ?? false,
  };
}

function waterTables(
  { station, ingredients, references }: StationResults,
  origin: Origin,
): Omit<StationTables, "facts"> & Pick<SiteStation, "years" | "comparisons"> {
  if (!ingredients?.timeMs.length) return { files: {}, months: [] };
  const pw = convertToPw(ingredients, origin.weather);
  const accepted = { timeMs: pw.timeMs, values: acceptedPwMm(pw) };
  const days = pwSummaryRows(accepted, "day");
  const series = seriesFiles(ingredients, pw, origin);
  return {
    years: series.years,
    files: {
      ...series.files,
      ...tableFiles("daily", DAILY, days, origin),
      "daily.csv": csvFile(DAILY, days, origin),
    },
    comparisons: references.length > 0 ? referenceComparisons(references, accepted) : undefined,
    months: pwSummaryRows(accepted, "month").map((row) => ({ station, ...row })),
    frames: stationFrames(accepted),
  };
}

export function stationTables(results: StationResults, origin: Origin): StationTables {
  const water = waterTables(results, origin);
  const soundings = results.soundings.map((sounding) => ({
    ...sounding,
    daylight: sounding.daylight ?? "",
    flag: sounding.flag ?? "",
  }));
  const files = {
    ...water.files,
    ...publishedFiles(results.published, origin),
    ...tableFiles("soundings", SOUNDINGS, soundings, origin),
    ...referenceFiles(results.references, origin),
    ...rainFiles(results.rain, origin),
    ...tableFiles("changes", CHANGES, results.changes, origin),
    ...tableFiles("days", DAYS, results.days.map(dayRow), origin),
  };
  return {
    facts: { ...factsOf(results), years: water.years, comparisons: water.comparisons },
    files,
    months: water.months,
    frames: water.frames,
  };
}
