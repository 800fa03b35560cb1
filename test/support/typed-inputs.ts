// Small delay and weather files as people have them, and the study that they make.
import { convertToPw } from "../../lib/atmosphere/precipitable-water.js";
import { RAD_PER_DEG } from "../../lib/geodesy/constants.js";
import { cartesianFromGeodetic } from "../../lib/geodesy/ellipsoid.js";
import { openPaths } from "../../lib/study/open-study.js";
import { stationsOf } from "../../lib/study/results/links.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import type { StudySettings } from "../../lib/study/settings/settings.js";
import { processStudy } from "../../lib/study/solve/process-study.js";
import { studyStatus } from "../../lib/study/status.js";
import { put, recordingReporter } from "./simulated-study.js";
import { scratchFolder } from "./sources.js";

export interface Spot {
  latDeg: number;
  lonDeg: number;
  heightM: number;
  ztdMm: number;
  pressureHpa: number;
}

export const QUITO: Spot = { latDeg: -0.21516, lonDeg: -78.49361, heightM: 2922, ztdMm: 1760, pressureHpa: 722 };
export const COAST: Spot = { latDeg: -2.14937, lonDeg: -79.89192, heightM: 35, ztdMm: 2600, pressureHpa: 1009 };
export const TUCSON: Spot = { latDeg: 32.22974, lonDeg: -110.95391, heightM: 740, ztdMm: 2200, pressureHpa: 928 };
export const PEAK: Spot = { latDeg: 31.95833, lonDeg: -111.59672, heightM: 2070, ztdMm: 1850, pressureHpa: 792 };

export const positionOf = ({ latDeg, lonDeg, heightM }: Spot) => ({ position: { latDeg, lonDeg, heightM } });
export const northOf = (spot: Spot, km: number): Spot => ({ ...spot, latDeg: spot.latDeg + km / 111 });
/** Hours since 2011-03-15, the end left out. */
export const hours = (from: number, to: number) => Array.from({ length: to - from }, (_, step) => from + step);
const dateAt = (hour: number) => new Date(Date.UTC(2011, 2, 15) + hour * 3_600_000);

interface TableOptions {
  station?: string;
  isPlaced?: boolean;
  at?: number[];
  /** Hours whose row is there, with empty values. */
  blank?: number[];
}

function table(heading: string, cells: (hour: number) => number[], spot: Spot, options: TableOptions) {
  const { station, isPlaced, at = hours(0, 24), blank = [] } = options;
  const row = (time: string, values: unknown, name: string | undefined, place: unknown) =>
    [time, values, ...(station ? [name] : []), ...(isPlaced ? [place] : [])].join();
  const rows = at.map((hour) =>
    row(
      dateAt(hour).toISOString(),
      cells(hour).map((value) => (blank.includes(hour) ? "" : value)),
      station,
      [spot.latDeg, spot.lonDeg, spot.heightM],
    ),
  );
  return [row("time", heading, "station", "latitude,longitude,height"), ...rows, ""].join("\n");
}

export const delaysAt = (spot: Spot, options: TableOptions = {}) =>
  table("ztd_mm", () => [spot.ztdMm], spot, { isPlaced: true, ...options });

export const weatherAt = (spot: Spot, options: TableOptions = {}) =>
  table("pressure_hpa,temperature_c", (hour) => [spot.pressureHpa + (hour % 4) / 10, 15 + (hour % 5)], spot, options);

export const rainAt = (spot: Spot, rainMm: number, options: TableOptions = {}) =>
  table("rain_mm", (hour) => [hour % 2 === 0 ? rainMm : 0], spot, options);

/** SINEX_TRO 2.00 for a name of nine characters, else the old format. */
export function sinexTro(site: string, spot: Spot, at = hours(0, 24), createdHour = 500) {
  const isLong = site.length === 9;
  const stamp = (hour: number) =>
    `${isLong ? 2011 : 11}:${String(74 + Math.floor(hour / 24)).padStart(3, "0")}:${String((hour % 24) * 3600).padStart(5, "0")}`;
  const span = `${stamp(at[0])} ${stamp(at.at(-1)!)}`;
  const { latDeg, lonDeg, heightM } = spot;
  const xyz = cartesianFromGeodetic({ latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG, heightM });
  const block = (name: string, lines: string[]) => [`+${name}`, ...lines, `-${name}`];
  return [
    `%=TRO ${isLong ? "2.00" : "0.01"} ABC ${stamp(createdHour)} ABC ${span} P ${site}`,
    ...block("TROP/DESCRIPTION", [
      ` ${(isLong ? "TROPO PARAMETER NAMES" : "SOLUTION_FIELDS_1").padEnd(29)} TROTOT STDDEV`,
    ]),
    ...block(isLong ? "SITE/COORDINATES" : "TROP/STA_COORDINATES", [
      ` ${site}  A    1 P ${isLong ? `${span} ` : ""}${xyz.map((m) => m.toFixed(3).padStart(12)).join(" ")}  IGS14   ABC`,
    ]),
    ...block(
      "TROP/SOLUTION",
      at.map((hour) => ` ${site} ${stamp(hour)} ${spot.ztdMm.toFixed(1)}    2.0`),
    ),
    "%=ENDTRO\n",
  ].join("\n");
}

export const suomiNet = ({ ztdMm, pressureHpa }: Spot, at = hours(0, 24)) =>
  at
    .map((hour) => `${(74 + hour / 24).toFixed(5)} 12.0 0.4 ${ztdMm}.0 ${pressureHpa}.${hour % 4} 15.0 30.0\n`)
    .join("");

/** The files are given by name, in their order. */
export async function studyOf(files: Record<string, string>, settings?: StudySettings) {
  const folder = scratchFolder();
  const paths = Object.entries(files).map(([name, text]) => put(folder, name, text));
  const reporter = recordingReporter();
  const study = await openPaths(paths, reporter, { settings, threads: 1 });
  await processStudy(study, { quality: false });
  const stations = await Promise.all(
    stationsOf(study).map(async (id) => {
      const results = await loadStation(study, id);
      const { ingredients } = results;
      return {
        ...results,
        ztdMm: Array.from(ingredients?.ztdMm ?? []),
        /** The station's own barometer, to the whole hPa. */
        sensorHpa: [...new Set(ingredients?.pressureHpa?.map(Math.floor))],
        pw: ingredients && convertToPw(ingredients),
      };
    }),
  );
  const said = [...reporter.told, ...reporter.warnings.map(({ cause }) => cause)].join("\n");
  return { stations, ids: stationsOf(study), said, status: () => studyStatus(study) };
}
