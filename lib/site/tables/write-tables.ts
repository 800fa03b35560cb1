// Writes a processed study's tables. Stations go one at a time, so memory does not grow with their number.
import { basename, join, resolve } from "node:path";
import type { Problem } from "../../formats/problem.js";
import { studyPositions } from "../../study/positions.js";
import { dayFingerprint, stationFingerprint } from "../../study/results/fingerprint.js";
import { stationsOf } from "../../study/results/links.js";
import { loadDayDetail } from "../../study/results/load-days.js";
import { loadStation } from "../../study/results/load-station.js";
import type { StationDayResult } from "../../study/results/results.js";
import { entriesFor, unixMsFromSetting } from "../../study/settings/settings.js";
import type { Study } from "../../study/study.js";
import { isoDate } from "../../time/calendar.js";
import { columnsOf } from "../contract/columns.js";
import { POSITIONS, TIES, type PositionRow } from "../contract/positions.js";
import type { Origin, SiteStation, SiteStudy, StationTable } from "../contract/study.js";
import { MONTHLY, type MonthlyRow } from "../contract/tables.js";
import { DataFolder, stationFolderName } from "./data-folder.js";
import { dayDetail } from "./day-detail.js";
import { positionRowsIn, positionSummary, tieRow } from "./positions.js";
import { provenanceOf } from "./provenance.js";
import { arrowFile, csvFile, originOf, tableFiles } from "./site-files.js";
import { stationTables, type StationTables } from "./station.js";
import { TableCache } from "./table-cache.js";

interface Job {
  study: Study;
  dataFolder: string;
  origin: Origin;
  cache: TableCache;
  positionsOf(station: string): PositionRow[];
}

function dayDetailJson({ study, cache, origin }: Job, station: string, day: StationDayResult): Promise<string> {
  return cache.get(["day", dayFingerprint(study, station, day.mjd), day.qualityFlags, origin.simulated], async () =>
    JSON.stringify(dayDetail(day, await loadDayDetail(study, station, day.mjd), origin)),
  );
}

/** Warnings are kept with the tables, since they hold for as long as the tables do. */
async function makeStation(
  study: Study,
  id: string,
  origin: Origin,
): Promise<StationTables & { days: StationDayResult[]; problems: Problem[] }> {
  const { reporter } = study;
  const problems: Problem[] = [];
  study.reporter = { ...reporter, warn: (problem) => problems.push(problem) };
  const results = await loadStation(study, id).finally(() => (study.reporter = reporter));
  return { ...stationTables(results, origin), days: results.days, problems };
}

async function writeStation(job: Job, id: string): Promise<{ station: SiteStation; months: MonthlyRow[] }> {
  const { study, cache } = job;
  const origin = { ...job.origin, station: id };
  const basis = ["station", stationFingerprint(study, id), origin];
  const { facts, files, months, days, problems } = await cache.get(basis, () => makeStation(study, id, origin));
  for (const problem of problems) study.reporter.warn(problem);
  const allFiles = {
    ...files,
    ...tableFiles("positions", POSITIONS, job.positionsOf(id), origin),
    "provenance.json": JSON.stringify(provenanceOf(study, id, days, origin), null, 2),
  };
  const folder = new DataFolder(join(job.dataFolder, stationFolderName(id)));
  folder.write(allFiles);
  for (const day of days) folder.write({ [`days/${isoDate(day.mjd)}.json`]: await dayDetailJson(job, id, day) });
  const station = {
    id,
    name: study.settings.overrides?.[id]?.name,
    ...facts,
    steps: entriesFor(id, study.settings.steps).map(({ date, reason }) => ({
      timeMs: unixMsFromSetting(date),
      reason,
    })),
    tables: Object.keys(allFiles).flatMap((name) =>
      name.endsWith(".arrow") ? [basename(name, ".arrow") as StationTable] : [],
    ),
    folder: stationFolderName(id),
    revision: folder.revision(),
  };
  return { station, months };
}

/** Gives the content of study.json, which lists what was written. */
export async function writeTables(study: Study, dataFolder: string): Promise<SiteStudy> {
  const origin = originOf(study.settings);
  const positions = await studyPositions(study);
  const job = { study, dataFolder, origin, cache: new TableCache(study.store), positionsOf: positionRowsIn(positions) };
  const written = [];
  for (const id of stationsOf(study)) written.push(await writeStation(job, id));
  job.cache.retireUnused();
  const months = written.flatMap((one) => one.months);
  const folder = new DataFolder(dataFolder);
  folder.write({
    "monthly.arrow": arrowFile(MONTHLY, columnsOf(MONTHLY, months), origin),
    "monthly.csv": csvFile(MONTHLY, months, origin),
    "ties.arrow": arrowFile(TIES, columnsOf(TIES, positions.ties.map(tieRow)), origin),
    "positions.json": JSON.stringify(positionSummary(positions, origin)),
  });
  const { title = basename(resolve(study.folder)), language = "en" } = study.settings;
  return { ...origin, title, language, stations: written.map((one) => one.station), revision: folder.revision() };
}
