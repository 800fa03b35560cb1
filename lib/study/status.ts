// Where a study stands, without solving anything.
import { relative } from "node:path";
import { group } from "d3-array";
import { addCounts } from "../estimate/ambiguities/fix-rates.js";
import type { AmbiguityCounts } from "../estimate/solution.js";
import { type Joined, joinedTo, type Namesake, namesakesOf } from "../stations/explain.js";
import { mjdFromUnixMs, isoDate } from "../time/calendar.js";
import { describeLinks, type Link } from "./results/link-notices.js";
import { type OutrankedInput, outrankedInputs } from "./outranked.js";
import { delayPartsOf, type LinkInputs, stationsOf } from "./results/links.js";
import { periodMs } from "./settings/settings.js";
import { readOutcome, readSolution, type SolutionRecord } from "./solve/day-records.js";
import { type Basis, plannedDaysOf, type PlannedStation, stationGroup } from "./solve/plan.js";

export const DAY_STATES = ["solved", "published", "new", "stale", "failed", "missing"] as const;
type DayState = (typeof DAY_STATES)[number];

/** Consecutive days, both ends included, in one state for one reason. */
export interface StatusRun {
  state: DayState;
  from: string;
  to: string;
  days: number;
  reason?: string;
}

export interface StationStatus {
  station: string;
  counts: Record<DayState, number>;
  runs: StatusRun[];
  /** Summed over the solved days on which fixing was tried. */
  ambiguities?: AmbiguityCounts;
  /** Its observations and delays. Files are named from the study's folder. */
  joined: Joined[];
  namesakes: Namesake[];
  linked: Link[];
  outranked: OutrankedInput[];
}

type DayStatus = Pick<StatusRun, "state" | "reason"> & Pick<StationStatus, "ambiguities">;

const WHAT_CHANGED: Record<keyof Basis, string> = {
  observations: "its observations",
  products: "the orbits, clocks, antennas or other products",
  station: "the station's equipment, loading or constraint",
  settings: "the estimator's settings",
  estimator: "the release of gnss-vapor",
  network: "the network's data",
};

function statusOfPlanned(study: LinkInputs, planned: PlannedStation, records: string[]): DayStatus {
  const current = readOutcome(study, planned);
  if (current?.status === "failed") return { state: "failed", reason: current.reason };
  if (current) return { state: "solved", ambiguities: current.report.ambiguities };
  if (records.length === 0) return { state: "new", reason: "Not processed yet." };
  const earlier = records
    .map((record) => readSolution(study.store, record))
    .filter((record): record is SolutionRecord => record !== undefined);
  const [latest] = earlier.sort((a, b) => b.writtenMs - a.writtenMs);
  if (!latest || records.includes(planned.solutionRecord))
    return { state: "stale", reason: "The stored result is damaged, or of another format." };
  const changed = (Object.keys(WHAT_CHANGED) as (keyof Basis)[]).filter(
    (part) => latest.basis[part] !== planned.basis[part],
  );
  return {
    state: "stale",
    reason: `Changed since it was processed: ${changed.map((part) => WHAT_CHANGED[part]).join("; ")}.`,
  };
}

function knownDays(study: LinkInputs, station: string): Map<number, DayStatus> {
  const days = new Map<number, DayStatus>();
  const { fromMs, toMs } = periodMs(study.settings.dates);
  for (const part of delayPartsOf(study, station)) {
    for (const mjd of part.mjds)
      if (mjd >= mjdFromUnixMs(fromMs) && mjd <= mjdFromUnixMs(toMs)) days.set(mjd, { state: "published" });
  }
  const folder = stationGroup("solutions", station);
  const records = group(study.store.list(folder), (name) => name.slice(0, name.indexOf(".")));
  for (const [mjd, { planned }] of plannedDaysOf(study, station)) {
    days.set(
      mjd,
      statusOfPlanned(
        study,
        planned,
        (records.get(isoDate(mjd)) ?? []).map((name) => `${folder}/${name}`),
      ),
    );
  }
  return days;
}

function inputsOf(study: LinkInputs, id: string): Omit<StationStatus, "station" | "counts" | "runs"> {
  const { stations } = study.inventory;
  const station = stations.find((one) => one.id === id);
  if (!station) return { joined: [], namesakes: [], linked: [], outranked: [] };
  const fromFolder = <Entry extends { files: string[] }>(entry: Entry): Entry => ({
    ...entry,
    files: entry.files.map((path) => relative(study.folder, path)),
  });
  return {
    joined: joinedTo(station).map(fromFolder),
    namesakes: namesakesOf(station, stations),
    linked: describeLinks(study, id).map(fromFolder),
    outranked: outrankedInputs(study, id),
  };
}

function stationStatus(study: LinkInputs, station: string): StationStatus {
  const days = knownDays(study, station);
  const known = Float64Array.from(days.keys()).sort();
  const { fromMs, toMs } = periodMs(study.settings.dates);
  const firstMjd = Number.isFinite(fromMs) ? mjdFromUnixMs(fromMs) : known[0];
  const lastMjd = Number.isFinite(toMs) ? mjdFromUnixMs(toMs) : known[known.length - 1];
  const counts = Object.fromEntries(DAY_STATES.map((state) => [state, 0])) as StationStatus["counts"];
  const runs: StatusRun[] = [];
  // Reasons that differ only in their own date belong to one run.
  const gist = (reason: string | undefined, date: string): string | undefined => reason?.replaceAll(date, "the day");
  for (let mjd = firstMjd; mjd <= lastMjd; mjd++) {
    const { state, reason } = days.get(mjd) ?? { state: "missing", reason: "No observation or delay file." };
    const [date, run] = [isoDate(mjd), runs.at(-1)];
    counts[state]++;
    if (run?.state === state && run.reason === gist(reason, date)) [run.to, run.days] = [date, run.days + 1];
    else runs.push({ state, from: date, to: date, days: 1, reason: gist(reason, date) });
  }
  const tried = [...days.values()].flatMap(({ ambiguities }) => ambiguities ?? []);
  return {
    station,
    counts,
    runs,
    ...(tried.length > 0 && { ambiguities: tried.reduce(addCounts) }),
    ...inputsOf(study, station),
  };
}

/** Each station over the study's dates or, without them, from its first data to its last. */
export function studyStatus(study: LinkInputs): StationStatus[] {
  const stations = [...new Set([...stationsOf(study), ...(study.settings.stations ?? [])])].sort();
  return stations.map((station) => stationStatus(study, station));
}
