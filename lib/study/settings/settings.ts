// A study's settings as the rest of the code sees them. Nothing here loads the schema, which is slow to start.
import { type EstimatorSettings, PRESETS } from "../../estimate/settings.js";
import type { TableSettings } from "../../formats/tables/settings.js";
import { DEFAULT_QUALITY_LIMITS, type QualityLimits } from "../../quality/limits.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import type { MODES } from "./choices.js";
import { periodMs } from "./dates.js";
import type { StudyFile } from "./schema.js";

export { MAPPINGS, MAX_CUTOFF_DEG, MAX_SAMPLING_S, MODES } from "./choices.js";
export { mjdFromSetting, periodMs, unixMsFromSetting } from "./dates.js";

export const SETTINGS_FILE = "study.yaml";
/** A study's own pages and loaders. It is not searched for data. */
export const NOTEBOOK_FOLDER = "notebook";
export const DEFAULT_INTERVAL_S = 300;

/** The checked content of study.yaml. Every key is optional, so `{}` discovers everything. */
export type StudySettings = Omit<StudyFile, "tables"> & { tables?: (TableSettings & { files?: string[] })[] };
export type StationOverride = NonNullable<StudySettings["overrides"]>[string];
export type Mode = (typeof MODES)[number];

export function modeOf({ estimator }: StudySettings): Mode {
  return estimator?.mode ?? "ppp";
}

export function estimatorSettings({ estimator = {} }: StudySettings): EstimatorSettings {
  const { preset = "standard", mode, ...given } = estimator;
  const settings = { ...PRESETS[preset], ...given };
  return { ...settings, exclude: [...new Set(settings.exclude)].sort() };
}

export function qualityLimits({ quality }: StudySettings): QualityLimits {
  return { ...DEFAULT_QUALITY_LIMITS, ...quality };
}

/** A station as a user types it. Which station it means is settled once the files are known. */
export function settledStation(name: string): string {
  return name.trim().toUpperCase();
}

export function isSelected({ stations }: StudySettings, station: string): boolean {
  return stations === undefined || stations.includes(station);
}

/** Those of `excluded` or `steps` that hold for the station. */
export function entriesFor<Entry extends { stations?: string[] }>(station: string, entries: Entry[] = []): Entry[] {
  return entries.filter(({ stations }) => stations === undefined || stations.includes(station));
}

/** The settings of a command line over those of study.yaml, key by key. */
export function withOverrides(file: StudySettings, flags: StudySettings = {}): StudySettings {
  const overrides = Object.entries(flags.overrides ?? {}).map(([station, given]) => [
    station,
    { ...file.overrides?.[station], ...given },
  ]);
  return {
    ...file,
    ...flags,
    estimator: { ...file.estimator, ...flags.estimator },
    weather: { ...file.weather, ...flags.weather },
    overrides: { ...file.overrides, ...Object.fromEntries(overrides) },
    tables: [...(file.tables ?? []), ...(flags.tables ?? [])],
  };
}

export function isWithinDates({ dates }: StudySettings, mjd: number): boolean {
  const { fromMs, toMs } = periodMs(dates);
  return unixMsFromMjd(mjd) >= fromMs && unixMsFromMjd(mjd) <= toMs;
}
