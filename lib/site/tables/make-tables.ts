// Makes a processed study's tables. Stations go one at a time, so memory does not grow with their number.
import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import type { Problem } from "../../formats/problem.js";
import { studyPositions } from "../../study/positions.js";
import { dayFingerprint, stationFingerprint } from "../../study/results/fingerprint.js";
import { stationsOf } from "../../study/results/links.js";
import { loadDayDetail } from "../../study/results/load-days.js";
import { loadStation } from "../../study/results/load-station.js";
import type { StationDayResult } from "../../study/results/results.js";
import { entriesFor, unixMsFromSetting } from "../../study/settings/settings.js";
import type { CachedStudy, Study } from "../../study/study.js";
import { isoDate } from "../../time/calendar.js";
import { POSITIONS, type PositionRow, type PositionSummary, type TieRow } from "../contract/positions.js";
import type { Origin, SiteStation, SiteStudy, StationTable } from "../contract/study.js";
import type { MonthlyRow } from "../contract/tables.js";
import { exitIfOrphaned } from "../framework/orphan.js";
import { dayDetail } from "./day-detail.js";
import type { StationFrames } from "./network.js";
import { positionRowsIn, positionSummary, tieRow } from "./positions.js";
import { provenanceOf } from "./provenance.js";
import { originOf, tableFiles, type SiteFiles } from "./site-files.js";
import { stationFolderName, type FileRecord, type StationRecords } from "./station-files.js";
import { stationTables, type StationTables } from "./station.js";
import { TableCache } from "./table-cache.js";

const REVISION_LENGTH = 10;

/** What the loaders write. The stations' own files are large, and stay in the cache until `stationFiles` reads them. */
export interface StudyTables extends StationRecords {
  origin: Origin;
  study: SiteStudy;
  months: MonthlyRow[];
  frames: [station: string, frames: StationFrames][];
  ties: TieRow[];
  positions: PositionSummary;
}

interface Job {
  study: Study;
  origin: Origin;
  cache: TableCache;
  positionsOf(station: string): PositionRow[];
}

function dayFile(
  { study, cache, origin }: Job,
  station: string,
  day: StationDayResult,
): Promise<FileRecord & { record: string }> {
  const basis = ["day", day.mjd, dayFingerprint(study, station, day.mjd), day.qualityFlags, origin.simulated];
  return cache.get(basis, async () => {
    const detail = dayDetail(day, await loadDayDetail(study, station, day.mjd), origin);
    return { files: { [`days/${isoDate(day.mjd)}.json`]: JSON.stringify(detail) } };
  });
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

async function storeStation(
  job: Job,
  id: string,
): Promise<{ station: SiteStation; months: MonthlyRow[]; frames?: StationFrames; record: string }> {
  const { study, cache } = job;
  const origin = { ...job.origin, station: id };
  const basis = ["station", stationFingerprint(study, id), origin];
  const { facts, files, months, frames, days, problems, record } = await cache.get(basis, () =>
    makeStation(study, id, origin),
  );
  for (const problem of problems) study.reporter.warn(problem);
  const ownFiles = {
    ...tableFiles("positions", POSITIONS, job.positionsOf(id), origin),
    "provenance.json": JSON.stringify(provenanceOf(study, id, days, origin), null, 2),
  };
  const hash = createHash("sha1");
  const add = (added: SiteFiles): void =>
    Object.entries(added).forEach(([name, content]) => hash.update(name).update(content));
  add({ ...files, ...ownFiles });
  const others = [record];
  for (const day of days) {
    exitIfOrphaned();
    const stored = await dayFile(job, id, day);
    add(stored.files);
    others.push(stored.record);
  }
  const revision = hash.digest("hex").slice(0, REVISION_LENGTH);
  const first = await cache.get(["files", revision, others], (): FileRecord => ({ files: ownFiles, others }));
  const station = {
    id,
    name: study.settings.overrides?.[id]?.name,
    ...facts,
    steps: entriesFor(id, study.settings.steps).map(({ date, reason }) => ({
      timeMs: unixMsFromSetting(date),
      reason,
    })),
    tables: Object.keys({ ...files, ...ownFiles }).flatMap((name) =>
      name.endsWith(".arrow") ? [basename(name, ".arrow") as StationTable] : [],
    ),
    folder: stationFolderName(id),
    revision,
  };
  return { station, months, frames, record: first.record };
}

export async function makeTables(study: CachedStudy): Promise<StudyTables> {
  const origin = originOf(study.settings);
  const analysis = await studyPositions(study);
  const job = { study, origin, cache: new TableCache(study.store), positionsOf: positionRowsIn(analysis) };
  const stored = [];
  for (const id of stationsOf(study)) {
    exitIfOrphaned();
    stored.push(await storeStation(job, id));
  }
  job.cache.retireUnused();
  const whole = {
    origin,
    months: stored.flatMap((one) => one.months),
    ties: analysis.ties.map(tieRow),
    positions: positionSummary(analysis, origin),
  };
  const { title = basename(resolve(study.folder)), language = "en" } = study.settings;
  const revision = study.store.digest([whole, stored.map((one) => one.station.revision)]).slice(0, REVISION_LENGTH);
  return {
    ...whole,
    frames: stored.flatMap(({ station, frames }): StudyTables["frames"] => (frames ? [[station.id, frames]] : [])),
    study: { ...origin, title, language, stations: stored.map((one) => one.station), revision },
    cacheFolder: study.cacheFolder,
    records: new Map(stored.map(({ station, record }) => [station.folder, record])),
  };
}
